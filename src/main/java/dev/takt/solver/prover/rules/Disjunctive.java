package dev.takt.solver.prover.rules;

import dev.takt.arrays.Orders;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tasks that run one at a time, as on a machine or in a job without a route. It reads only their
 * starts and lengths. {@link DisjunctiveKernel} has the rules.
 */
public final class Disjunctive extends Rule {
  private final List<Task> tasks;
  private final int[] start;
  private final long[] length;
  private final int[] presence;
  private final LaneWidth width;

  private final boolean hasOptions;

  // By lane: the view of its task's start, and what turns the opposite view's bound into a tail.
  private final int[] view;
  private final long[] tailOffset;
  private int count;

  // All windows lie between the two times, which the first call finds at the root.
  private @Nullable DisjunctiveKernel kernel;
  private long from;
  private long to;

  /** Takes the narrowest lanes to use. */
  public Disjunctive(List<Task> tasks, LaneWidth width) {
    super(true);
    this.tasks = tasks;
    this.width = width;
    start = tasks.stream().mapToInt(Task::start).toArray();
    length = tasks.stream().mapToLong(Task::length).toArray();
    presence = tasks.stream().mapToInt(Task::presence).toArray();
    hasOptions = Arrays.stream(presence).anyMatch(variable -> variable != Task.ALWAYS);
    view = new int[start.length];
    tailOffset = new long[start.length];
  }

  @Override
  void watch(Network network) {
    for (int task = 0; task < start.length; task++) {
      network.watch(start[task], task);
      network.watch(presence[task], task);
    }
  }

  @Override
  boolean propagate(Domains domains) {
    DisjunctiveKernel lanes = kernel == null ? begin(domains) : kernel;
    if (hasOptions) {
      assignLanes(domains, lanes);
    }
    long[] bound = domains.bound;
    for (int lane = 0; lane < count; lane++) {
      lanes.load(lane, bound[view[lane]] - from, bound[view[lane] + 1] + tailOffset[lane]);
    }
    int findings = lanes.filter(count);
    for (int i = 0; i < findings; i++) {
      int lane = lanes.found[i] >> 1;
      int side = lanes.found[i] & 1;
      long offset = side == 0 ? -from : tailOffset[lane];
      if (!domains.raise(view[lane] + side, lanes.foundValue[i] - offset)) {
        return false;
      }
    }
    return findings >= 0;
  }

  private DisjunctiveKernel begin(Domains root) {
    from = Long.MAX_VALUE;
    for (int task = 0; task < start.length; task++) {
      from = Math.min(from, root.least(start[task]));
      to = Math.max(to, root.most(start[task]) + length[task]);
    }
    DisjunctiveKernel lanes =
        width.kernel(start.length, to - from, Arrays.stream(length).asDoubleStream().sum());
    assignLanes(root, lanes);
    kernel = lanes;
    return lanes;
  }

  private void assignLanes(Domains domains, DisjunctiveKernel lanes) {
    count = 0;
    for (int task = 0; task < start.length; task++) {
      if (!domains.isAbsent(presence[task])) {
        lanes.assign(count, length[task], domains.isPresent(presence[task]));
        view[count] = 2 * start[task];
        tailOffset[count++] = to - length[task];
      }
    }
  }

  /** Two tasks that overlap have no detectable precedence, so either may still follow the other. */
  @Override
  @Nullable Literal conflict(Domains domains) {
    int last = -1;
    long end = Long.MIN_VALUE;
    for (int task : Orders.by(start.length, each -> domains.least(start[each]))) {
      if (domains.isPresent(presence[task])) {
        long begin = domains.least(start[task]);
        if (begin < end && domains.least(start[last]) < begin + length[task]) {
          return new Literal(2 * tasks.get(task).operation(), end);
        } else if (begin + length[task] > end) {
          last = task;
          end = begin + length[task];
        }
      }
    }
    return null;
  }
}
