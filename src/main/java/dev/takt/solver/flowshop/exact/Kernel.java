package dev.takt.solver.flowshop.exact;

import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.MachinePair;

/**
 * The arithmetic of the branch-and-bound. It holds one block of up to {@link #WIDTH} nodes for each
 * depth and bounds all children of a block at once. All kinds of {@link Lanes} give the same
 * answers, which are described here; the {@link SetKernel} has a stronger bound.
 *
 * <p>A node has, for each machine, the end of its front jobs, the time that its back jobs need, and
 * the work that remains. A child's bound is the largest sum of the three. A child survives if its
 * bound is below the cutoff. Each node branches on the side that the {@link SideRule} gives, and
 * its survivors there must then pass the bound of each {@link MachinePair} too.
 *
 * <p>A child is the integer {@code move * WIDTH + lane}, with the lane of its parent and the move
 * of {@code Subproblem}.
 */
public interface Kernel {
  int WIDTH = 32;

  /** Gives each thread of a tree its kernel. */
  interface Maker {
    /** A kernel for cutoffs up to the ceiling. */
    Kernel kernel(FlowShop shop, long ceiling);

    /** Roughly the nanoseconds for one job on one machine in a full block. */
    long effort();
  }

  /** Copies the parents of some children from the block above into lanes from {@code lane} on. */
  void stage(int depth, int lane, int[] children, int from, int count);

  /** Makes the staged moves, which turns the copies of the parents into the children. */
  void apply(int depth, int count);

  /** Lists the surviving children by lane, then job, and returns their number. */
  int branch(int depth, int count, long cutoff, MachinePair[] pairs, int[] children);

  /** The bound of a child from the latest {@link #branch}. */
  long bound(int child);

  /** The side that a node took in the latest {@link #branch}: 0 for the front, 1 for the back. */
  int side(int lane);

  /** The move at that index on the path to a staged or applied node. */
  int move(int depth, int lane, int index);
}
