package dev.takt.check;

import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;

/** No resource is ever used beyond its capacity. */
final class ResourceCheck {
  private ResourceCheck() {}

  static void run(Subject schedule) {
    ProblemData problem = schedule.problem;
    if (problem.resources() == 0) {
      return;
    }
    // An event is twice the operation, plus 1 for its start. At one time, ends go first.
    IntArrayList events = new IntArrayList();
    long[] times = new long[2 * problem.operations()];
    for (int op = 0; op < problem.operations(); op++) {
      if (problem.needs(op) > 0 && schedule.duration(op) > 0) {
        events.add(2 * op);
        events.add(2 * op + 1);
        times[2 * op] = 2 * schedule.end(op);
        times[2 * op + 1] = 2 * schedule.start[op] + 1;
      }
    }
    int[] sorted = events.toIntArray();
    LongArrays.radixSortIndirect(sorted, times, false);
    long[] used = new long[problem.resources()];
    for (int event : sorted) {
      int op = event / 2;
      boolean starts = event % 2 == 1;
      for (int i = 0; i < problem.needs(op); i++) {
        int resource = problem.neededResource(op, i);
        used[resource] += starts ? problem.neededAmount(op, i) : -problem.neededAmount(op, i);
        if (starts && used[resource] > problem.capacity(resource)) {
          schedule.reportStart(
              op,
              " and brings the use of '%s' to %s, but its capacity is %s"
                  .formatted(
                      problem.resourceName(resource), used[resource], problem.capacity(resource)));
        }
      }
    }
  }
}
