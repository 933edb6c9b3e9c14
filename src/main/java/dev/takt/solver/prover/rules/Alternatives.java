package dev.takt.solver.prover.rules;

import java.util.List;

/**
 * An operation that runs as exactly one of several optional tasks. Each task's window lies within
 * the operation's, and the operation's is the hull of those that are left.
 */
public final class Alternatives extends Rule {
  private final int start;
  private final Point end;
  private final int[] window;
  private final long[] length;
  private final int[] presence;

  /** Takes the operation's start and end, and its tasks. */
  public Alternatives(int start, Point end, List<Task> tasks) {
    super(false);
    this.start = start;
    this.end = end;
    window = tasks.stream().mapToInt(Task::start).toArray();
    length = tasks.stream().mapToLong(Task::length).toArray();
    presence = tasks.stream().mapToInt(Task::presence).toArray();
  }

  @Override
  void watch(Network network) {
    network.watch(start, 0);
    if (end.variable() != start) {
      network.watch(end.variable(), 0);
    }
    for (int task = 0; task < window.length; task++) {
      network.watch(window[task], 0);
      network.watch(presence[task], 0);
    }
  }

  @Override
  boolean propagate(Domains domains) {
    int left = 0;
    int last = -1;
    for (int task = 0; task < window.length; task++) {
      if (domains.isPresent(presence[task])) {
        return choose(domains, task);
      } else if (!domains.isAbsent(presence[task])) {
        if (!follow(domains, task)) {
          return false;
        } else if (!domains.isAbsent(presence[task])) {
          left++;
          last = task;
        }
      }
    }
    return left > 1 ? hull(domains, 0) && hull(domains, 1) : left == 1 && choose(domains, last);
  }

  private boolean follow(Domains domains, int task) {
    int own = 2 * window[task];
    long lead = end.offset() - length[task];
    return domains.push(2 * start, own, 0)
        && domains.push(2 * start + 1, own + 1, 0)
        && domains.push(2 * end.variable(), own, lead)
        && domains.push(2 * end.variable() + 1, own + 1, -lead);
  }

  private boolean choose(Domains domains, int task) {
    for (int other = 0; other < window.length; other++) {
      if (other != task && !domains.raise(2 * presence[other] + 1, 0)) {
        return false;
      }
    }
    int own = 2 * window[task];
    long lead = end.offset() - length[task];
    return domains.raise(2 * presence[task], 1)
        && follow(domains, task)
        && domains.push(own, 2 * start, 0)
        && domains.push(own + 1, 2 * start + 1, 0)
        && domains.push(own, 2 * end.variable(), -lead)
        && domains.push(own + 1, 2 * end.variable() + 1, lead);
  }

  private boolean hull(Domains domains, int side) {
    long starts = Long.MAX_VALUE;
    long ends = Long.MAX_VALUE;
    for (int task = 0; task < window.length; task++) {
      if (!domains.isAbsent(presence[task])) {
        long own = domains.bound[2 * window[task] + side];
        long lead = end.offset() - length[task];
        starts = Math.min(starts, own);
        ends = Math.min(ends, side == 0 ? own - lead : own + lead);
      }
    }
    return domains.raise(2 * start + side, starts)
        && domains.raise(2 * end.variable() + side, ends);
  }
}
