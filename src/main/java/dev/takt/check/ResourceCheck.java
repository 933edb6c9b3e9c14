package dev.takt.check;

import dev.takt.model.Amounts;
import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * No resource is ever used beyond its capacity, by operations and setups, directly or for a skill.
 */
final class ResourceCheck {
  private ResourceCheck() {}

  /** The setups must have been checked. */
  static void run(Subject schedule) {
    ProblemData problem = schedule.problem;
    if (problem.resources() == 0) {
      return;
    }
    // A holder is an operation or, counted on from the last of those, its setup. An event is twice
    // the holder, plus 1 for its start. At one time, ends go first.
    int count = problem.operations();
    IntArrayList events = new IntArrayList();
    long[] times = new long[2 * (count + schedule.heldSetup.length)];
    for (int holder = 0; 2 * holder < times.length; holder++) {
      int op = holder % count;
      if (holder < count && problem.facts().hasBegun(op) && schedule.past.holds(op).size() > 0) {
        events.add(2 * holder);
        events.add(2 * holder + 1);
        times[2 * holder] = 2 * schedule.end(op);
        times[2 * holder + 1] = 2 * schedule.past.resume[op] + 1;
      } else if (holder < count
          ? schedule.needs(op).size() > 0 && schedule.duration(op) > 0
          : schedule.heldSetup[op] > 0) {
        events.add(2 * holder);
        events.add(2 * holder + 1);
        times[2 * holder] =
            2
                * (holder < count
                    ? schedule.end(op)
                    : schedule.setupStart(op) + schedule.heldSetup[op]);
        times[2 * holder + 1] =
            2 * (holder < count ? schedule.start[op] : schedule.setupStart(op)) + 1;
      }
    }
    int[] sorted = events.toIntArray();
    LongArrays.radixSortIndirect(sorted, times, false);
    long[] used = new long[problem.resources()];
    for (int event : sorted) {
      apply(schedule, event / 2 % count, event / 2 >= count, event % 2 == 1, used);
    }
  }

  private static void apply(
      Subject schedule, int op, boolean isSetup, boolean starts, long[] used) {
    ProblemData problem = schedule.problem;
    boolean begun = problem.facts().hasBegun(op);
    Amounts needs =
        isSetup
            ? problem.setupNeeds(problem.stage(op))
            : begun ? schedule.past.holds(op) : schedule.needs(op);
    int[] members =
        isSetup
            ? schedule.choices.setupMembers(op)
            : begun ? IntArrays.EMPTY_ARRAY : schedule.choices.members(op);
    for (int i = 0; i < needs.size() + members.length; i++) {
      int resource = i < needs.size() ? needs.key(i) : members[i - needs.size()];
      long amount =
          problem.resource(resource).isSkill() ? 0 : i < needs.size() ? needs.value(i) : 1;
      used[resource] += starts ? amount : -amount;
      if (starts && used[resource] > problem.capacity(resource)) {
        schedule.report(
            "%s%s %s at %s and brings the use of '%s' to %s, but its capacity is %s",
            isSetup ? "the setup for " : "",
            schedule.name(op),
            begun ? "resumes" : "starts",
            problem.when(
                isSetup
                    ? schedule.setupStart(op)
                    : begun ? schedule.past.resume[op] : schedule.start[op]),
            problem.resourceName(resource),
            used[resource],
            problem.capacity(resource));
      }
    }
  }
}
