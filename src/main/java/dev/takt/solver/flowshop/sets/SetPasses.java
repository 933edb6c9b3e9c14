package dev.takt.solver.flowshop.sets;

import dev.takt.arrays.Orders;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.solver.flowshop.FlowShop;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;

/**
 * Fills a {@link SetTable} in short steps that threads share. The tree from one end is often ten
 * times the size of that from the other, so it is sampled after each pass, and passes go on while
 * they pay. The table depends only on the shop, the cutoff and the side that is asked for.
 */
public final class SetPasses {
  /** Later passes drop almost nothing. */
  private static final int USEFUL_PASSES = 3;

  /** The first side's tree shrinks by about this factor in a third pass. */
  private static final int LATER_GAIN = 3;

  private static final int SAMPLE_WIDTH = 1000;

  /** A node of the tree costs as much as this many moves that a pass keeps. */
  private static final int MOVES_PER_NODE = 8;

  /** The nanoseconds for one move on one machine, in a pass or in the tree. */
  private static final long MOVE_EFFORT = 1;

  private final SetTable table;
  private final FlowShop shop;
  private final OptionalInt treeSide;

  /** By their number of bits, so that a block comes after all that it reads. */
  private final int[] blocks;

  private final Deque<SetTable.Filler> idle = new ArrayDeque<>();
  private int claimed;
  private int filled;

  /** The blocks before this one read only what is filled. */
  private int ready = 1;

  private long moves;
  private double treeNodes = Double.MAX_VALUE;
  private boolean settled;
  private volatile boolean done;

  /** The tree will be at the given side, if there is one. */
  public SetPasses(FlowShop shop, long cutoff, int firstSide, OptionalInt treeSide) {
    this.shop = shop;
    this.treeSide = treeSide;
    table = new SetTable(shop, cutoff, firstSide);
    blocks = Orders.by(table.blocks(), Integer::bitCount);
  }

  /** What the passes take on a typical shop, in which the first drops about half of the moves. */
  public static long effort(FlowShop shop) {
    return (MOVE_EFFORT * shop.time.length) << (shop.jobs - 1);
  }

  public SetTable table() {
    return table;
  }

  public boolean isDone() {
    return done;
  }

  /** An estimate for the whole tree, once the passes are done. */
  public synchronized double treeEffort() {
    return treeNodes * MOVES_PER_NODE * MOVE_EFFORT * shop.machines;
  }

  /** Fills a block and returns the effort, or 0 if none is ready. */
  public long step() {
    int block;
    SetTable.Filler filler;
    synchronized (this) {
      if (claimed == ready) {
        return 0;
      }
      block = blocks[claimed++];
      filler = idle.isEmpty() ? table.new Filler() : idle.pop();
    }
    long kept = filler.fill(block);
    record(filler, kept);
    return (kept + 100) * MOVE_EFFORT * shop.machines;
  }

  /** Steps on all threads until the passes are done or the budget ends. */
  public void finish(Budget budget) {
    Workers.run(
        budget.threads(),
        budget,
        thread -> {
          while (!done && !budget.isSpent()) {
            if (step() == 0) {
              LockSupport.parkNanos(100_000);
            }
          }
        });
  }

  private synchronized void record(SetTable.Filler filler, long kept) {
    idle.push(filler);
    moves += kept;
    if (++filled == blocks.length) {
      endPass();
    } else if (filled == ready) {
      int bits = Integer.bitCount(blocks[filled]);
      while (ready < blocks.length && Integer.bitCount(blocks[ready]) == bits) {
        ready++;
      }
    }
  }

  private void endPass() {
    double before = treeNodes;
    treeNodes = sampleTree();
    int passes = table.recipe().passes();
    int side = table.recipe().treeSide();
    settled |=
        treeNodes * MOVES_PER_NODE <= 3.0 * (double) moves
            || passes > USEFUL_PASSES
            || (passes == USEFUL_PASSES && treeNodes <= before)
            || (passes == 2 && treeNodes <= before / LATER_GAIN);
    if (settled && treeSide.orElse(side) == side) {
      done = true;
      return;
    }
    table.turn();
    idle.clear();
    claimed = 0;
    filled = 0;
    ready = 1;
    moves = 0;
  }

  /** Estimates the tree's nodes from a random sample of each level. */
  private double sampleTree() {
    SetTable.Reader reader = table.reader();
    int machines = shop.machines;
    SplittableRandom random = new SplittableRandom(1);
    short[] rooms = reader.rooms(SAMPLE_WIDTH);
    int[] fixed = new int[SAMPLE_WIDTH];
    int[] open = new int[SAMPLE_WIDTH];
    double weight = 1;
    double nodes = 0;
    for (int count = 1; count > 0; ) {
      nodes += weight * count;
      int children = 0;
      for (int i = 0; i < count; i++) {
        open[i] = reader.children(fixed[i], rooms, i * machines);
        children += Integer.bitCount(open[i]);
      }
      // Evenly spaced, so that each subtree gets its share.
      double gap = Math.max(1, (double) children / (SAMPLE_WIDTH - 1));
      double next = random.nextDouble() * gap;
      short[] nextRooms = reader.rooms(SAMPLE_WIDTH);
      int[] nextFixed = new int[SAMPLE_WIDTH];
      int taken = 0;
      for (int i = 0; i < count; i++) {
        for (int bits = open[i]; bits != 0; bits &= bits - 1) {
          if (--next < 0) {
            next += gap;
            int job = Integer.numberOfTrailingZeros(bits);
            reader.advance(rooms, i * machines, job, nextRooms, taken * machines);
            nextFixed[taken++] = fixed[i] | (1 << job);
          }
        }
      }
      weight *= gap;
      rooms = nextRooms;
      fixed = nextFixed;
      count = taken;
    }
    return nodes;
  }
}
