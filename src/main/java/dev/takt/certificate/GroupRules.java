package dev.takt.certificate;

import dev.takt.certificate.Options.Group;
import dev.takt.certificate.Options.Resource;
import dev.takt.certificate.Options.Workload;
import java.util.Arrays;

/** The rules of docs/proofs/shop-certificates.md for one group at a time, in O(n²). */
final class GroupRules {
  /** Below every time, on either side. */
  private static final long NEVER = Long.MIN_VALUE / 2;

  /** The rule of energy rounds to about such a part of the longest length. */
  private static final int STEPS = 64;

  private final Options options;
  private final Windows windows;

  // The group's live options by earliest start, as they were when the rules began.
  private int count;
  private final int[] option;
  private final int[] demand;
  private final long[] start;
  private final long[] length;
  private final long[] end;
  private final boolean[] sure;

  /** By place: the earliest end of all sure options before it. */
  private final long[] endOfFirst;

  /** By place: the latest end of any option up to it; no time if one of them is not sure. */
  private final long[] reach;

  /** By place: the option's end, if it came behind the earlier members of a set. */
  private final long[] behind;

  private final long[] times;
  private final long[] loads;

  GroupRules(Options options, Windows windows) {
    this.options = options;
    this.windows = windows;
    int most = options.groups.stream().mapToInt(group -> group.members().length).max().orElse(0);
    option = new int[most];
    demand = new int[most];
    start = new long[most];
    length = new long[most];
    end = new long[most];
    sure = new boolean[most];
    endOfFirst = new long[most + 1];
    reach = new long[most];
    behind = new long[most];
    times = new long[2 * most];
    loads = new long[2 * most];
  }

  void apply(Group group) {
    for (int side = 0; side < 2 && !windows.failed; side++) {
      load(group, side);
      if (group instanceof Resource resource) {
        timetable(resource.capacity(), side);
      } else if (group instanceof Workload workload) {
        countEnergy(workload, side);
      } else {
        for (int i = 0; i < count; i++) {
          keepApart(i, side);
        }
      }
    }
  }

  private void load(Group group, int side) {
    count = 0;
    for (int i = 0; i < group.members().length; i++) {
      int member = group.members()[i];
      if (windows.isAlive(member)) {
        int at = count++;
        for (; at > 0 && start[at - 1] > windows.earliestStart(member, side); at--) {
          start[at] = start[at - 1];
          option[at] = option[at - 1];
          demand[at] = demand[at - 1];
        }
        start[at] = windows.earliestStart(member, side);
        option[at] = member;
        demand[at] = group instanceof Resource resource ? resource.demands()[i] : 1;
      }
    }
    endOfFirst[0] = NEVER;
    for (int i = 0; i < count; i++) {
      length[i] = options.length[option[i]];
      end[i] = windows.latestEnd(option[i], side);
      sure[i] = windows.isSure(option[i]);
      endOfFirst[i + 1] = sure[i] ? after(endOfFirst[i], i) : endOfFirst[i];
      reach[i] = Math.max(i == 0 ? NEVER : reach[i - 1], sure[i] ? end[i] : Long.MAX_VALUE);
    }
  }

  /** The earliest end of a set with one more member, which starts no sooner than the others. */
  private long after(long endOfSet, int j) {
    return Durations.larger(endOfSet, start[j]) + length[j];
  }

  private void keepApart(int i, int side) {
    // Those that end before its window are in all three sets, and those behind it in none.
    int from = 0;
    while (reach[from] < start[i]) {
      from++;
    }
    long due = endOfFirst[from];
    long earlier = due;
    long rivals = due;
    long lastStart = NEVER;
    int to = from;
    for (; to < count && start[to] <= end[i]; to++) {
      behind[to] = after(due, to);
      due = sure[to] && end[to] <= end[i] ? behind[to] : due;
      long latest = end[to] - length[to];
      if (sure[to] && to != i && latest < end[i]) {
        earlier = latest < start[i] + length[i] ? after(earlier, to) : earlier;
        rivals = after(rivals, to);
        lastStart = Durations.larger(lastStart, latest);
      }
    }
    windows.failed |= due > end[i];
    long room = end[i];
    for (int j = to - 1; j >= from; j--) {
      if (sure[j] && end[j] <= end[i]) {
        room -= length[j];
      } else if (behind[j] > room) {
        windows.delay(option[j], side, due);
      }
    }
    windows.delay(option[i], side, earlier);
    if (rivals > end[i] - length[i] && lastStart > NEVER) {
      windows.delay(option[i], 1 - side, -lastStart);
    }
  }

  private void timetable(int capacity, int side) {
    int steps = 0;
    for (int i = 0; i < count; i++) {
      if (hasCore(i)) {
        times[steps++] = end[i] - length[i];
        times[steps++] = start[i] + length[i];
      }
    }
    Arrays.sort(times, 0, steps);
    Arrays.fill(loads, 0, steps, 0);
    for (int i = 0; i < count; i++) {
      if (hasCore(i)) {
        loads[Arrays.binarySearch(times, 0, steps, end[i] - length[i])] += demand[i];
        loads[Arrays.binarySearch(times, 0, steps, start[i] + length[i])] -= demand[i];
      }
    }
    for (int step = 1; step < steps; step++) {
      loads[step] += loads[step - 1];
    }
    for (int i = 0, first = 0; i < count; i++) {
      while (first + 1 < steps && times[first + 1] <= start[i]) {
        first++;
      }
      long from = start[i];
      for (int step = first; step + 1 < steps && times[step] < from + length[i]; step++) {
        boolean isOwn =
            hasCore(i) && times[step] >= end[i] - length[i] && times[step] < start[i] + length[i];
        if (times[step] < times[step + 1] && loads[step] + (isOwn ? 0 : demand[i]) > capacity) {
          from = Math.max(from, times[step + 1]);
        }
      }
      windows.delay(option[i], side, from);
    }
  }

  private void countEnergy(Workload workload, int side) {
    int variable = workload.members()[0];
    long middle = side == 0 ? workload.middle() : -workload.middle();
    // In reverse time the work before the middle is all work, less the variable.
    long base = side == 0 ? 0 : Arrays.stream(length, 0, count).sum();
    long longest = Arrays.stream(length, 0, count).max().orElse(0);
    long step = Long.highestOneBit(Math.max(1, longest / STEPS));
    for (int point = 0; point <= 2 * count; point++) {
      long time = point == 2 * count ? middle : start[point / 2] + point % 2 * length[point / 2];
      if (time <= middle) {
        long most = workload.machines() * (middle - time);
        for (int i = 0; i < count; i++) {
          most += workBy(time, i);
        }
        long room = most - base - windows.earliestStart(variable, side);
        windows.failed |= room < 0;
        windows.delay(variable, 1 - side, base + (-most & -step));
        for (int i = 0; i < count && room >= 0; i++) {
          if (workBy(time, i) > room) {
            long latestEnd = time - workBy(time, i) + room + length[i];
            windows.delay(option[i], 1 - side, ((middle - latestEnd) & -step) - middle);
          }
        }
      }
    }
  }

  /** The most that it can have done by that time. */
  private long workBy(long time, int i) {
    return Math.max(0, Math.min(length[i], time - start[i]));
  }

  /** Whether it is sure to run from its latest start to its earliest end. */
  private boolean hasCore(int i) {
    return sure[i] && end[i] - length[i] < start[i] + length[i];
  }
}
