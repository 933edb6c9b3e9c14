package dev.takt.solver.prover.rules;

import dev.takt.arrays.Orders;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Resources of limited capacity, by timetabling: the parts that tasks cover wherever they start
 * form a profile, and no other task may lie where it would not fit on top. The loads of several
 * resources are {@linkplain PackedLoads fields of one word}, so that one sweep serves them all. A
 * call costs O(n) for each step of the profile that a task passes.
 */
public final class Cumulative extends Rule {
  private final List<Task> tasks;
  private final int[] start;
  private final int[] end;
  private final long[] endOffset;
  private final long[] length;
  private final int[] presence;
  private final long[] demand;
  private final long empty;
  private final long overflow;

  // By task: its compulsory part, and the tasks in the order of these times at the last call.
  private final long[] latestStart;
  private final long[] earliestEnd;
  private final int[] byLatestStart;
  private final int[] byEarliestEnd;

  // The profile. Step s lasts from time s to time s + 1, and the outer two are empty.
  private final long[] time;
  private final long[] load;

  // By task: its demand if it has a part in the profile, and else 0; the steps at its part's ends.
  private final long[] held;
  private final int[] firstStep;
  private final int[] endStep;

  /** Takes tasks of lengths above 0, with their demands in the same order. */
  public Cumulative(List<Task> tasks, PackedLoads loads) {
    super(true);
    this.tasks = tasks;
    int count = tasks.size();
    start = tasks.stream().mapToInt(Task::start).toArray();
    end = tasks.stream().mapToInt(task -> task.end().variable()).toArray();
    endOffset = tasks.stream().mapToLong(task -> task.end().offset()).toArray();
    length = tasks.stream().mapToLong(Task::length).toArray();
    presence = tasks.stream().mapToInt(Task::presence).toArray();
    demand = loads.demands();
    empty = loads.empty();
    overflow = loads.overflow();
    latestStart = new long[count];
    earliestEnd = new long[count];
    byLatestStart = Orders.identity(count);
    byEarliestEnd = Orders.identity(count);
    time = new long[2 * count + 2];
    load = new long[2 * count + 2];
    held = new long[count];
    firstStep = new int[count];
    endStep = new int[count];
  }

  @Override
  void watch(Network network) {
    network.watch(tasks);
  }

  @Override
  boolean propagate(Domains domains) {
    for (int task = 0; task < start.length; task++) {
      latestStart[task] = domains.most(start[task]);
      earliestEnd[task] = domains.least(end[task]) + endOffset[task];
      boolean holds = latestStart[task] < earliestEnd[task] && domains.isPresent(presence[task]);
      held[task] = holds ? demand[task] : 0;
    }
    if (sweep() >= 0) {
      return false;
    }
    for (int task = 0; task < start.length; task++) {
      if (domains.least(start[task]) < latestStart[task]
          || end[task] != start[task]
          || presence[task] != Task.ALWAYS) {
        if (!domains.isAbsent(presence[task]) && !(delay(domains, task) && hasten(domains, task))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Makes the profile. Returns the task at whose part's start it overflows, or −1. */
  private int sweep() {
    int count = start.length;
    Orders.mend(byLatestStart, count, latestStart);
    Orders.mend(byEarliestEnd, count, earliestEnd);
    int step = 0;
    long sum = empty;
    time[0] = Long.MIN_VALUE;
    load[0] = sum;
    for (int starts = 0, ends = 0; ends < count || starts < count; ) {
      boolean begins =
          ends == count
              || (starts < count
                  && latestStart[byLatestStart[starts]] < earliestEnd[byEarliestEnd[ends]]);
      int task = begins ? byLatestStart[starts++] : byEarliestEnd[ends++];
      long now = begins ? latestStart[task] : earliestEnd[task];
      if (held[task] != 0) {
        sum += begins ? held[task] : -held[task];
        if ((sum & overflow) != 0) {
          return task;
        }
        step += time[step] < now ? 1 : 0;
        time[step] = now;
        load[step] = sum;
      }
      (begins ? firstStep : endStep)[task] = step;
    }
    time[step + 1] = Long.MAX_VALUE;
    return -1;
  }

  /** Moves the task's start behind the steps that have no room for it, short of its own part. */
  private boolean delay(Domains domains, int task) {
    long begin = domains.least(start[task]);
    long finish = earliestEnd[task];
    long limit = held[task] == 0 ? Long.MAX_VALUE : latestStart[task];
    int step = held[task] == 0 ? endStep[task] : firstStep[task];
    while (time[step] > begin) {
      step--;
    }
    for (; time[step] < Math.min(finish, limit); step++) {
      if ((load[step] + demand[task] & overflow) != 0 && time[step + 1] > begin) {
        begin = time[step + 1];
        finish = Math.max(finish, begin + length[task]);
      }
    }
    return domains.raise(2 * start[task], begin);
  }

  /** The mirror image. An end that is another operation's start moves only for a present task. */
  private boolean hasten(Domains domains, int task) {
    if (end[task] != start[task] && !domains.isPresent(presence[task])) {
      return true;
    }
    long finish = domains.most(end[task]) + endOffset[task];
    long begin = latestStart[task];
    long limit = held[task] == 0 ? Long.MIN_VALUE : earliestEnd[task];
    int step = held[task] == 0 ? firstStep[task] : endStep[task];
    while (time[step + 1] < finish) {
      step++;
    }
    for (; step > 0 && time[step + 1] > Math.max(begin, limit); step--) {
      if ((load[step] + demand[task] & overflow) != 0 && time[step] < finish) {
        finish = time[step];
        begin = Math.min(begin, finish - length[task]);
      }
    }
    return domains.raise(2 * end[task] + 1, endOffset[task] - finish);
  }

  /**
   * Of the tasks in the first overload, one can start behind the earliest of their ends. Otherwise
   * all would cover the moment before it, and the profile would overflow.
   */
  @Override
  @Nullable Literal conflict(Domains domains) {
    for (int task = 0; task < start.length; task++) {
      latestStart[task] = domains.least(start[task]);
      earliestEnd[task] = domains.least(end[task]) + endOffset[task];
      held[task] = domains.isPresent(presence[task]) ? demand[task] : 0;
    }
    int loosest = sweep();
    if (loosest < 0) {
      return null;
    }
    long now = latestStart[loosest];
    long firstEnd = Long.MAX_VALUE;
    for (int task = 0; task < start.length; task++) {
      if (held[task] != 0 && latestStart[task] <= now && now < earliestEnd[task]) {
        firstEnd = Math.min(firstEnd, earliestEnd[task]);
        loosest = domains.most(start[task]) > domains.most(start[loosest]) ? task : loosest;
      }
    }
    return new Literal(2 * tasks.get(loosest).operation(), firstEnd);
  }
}
