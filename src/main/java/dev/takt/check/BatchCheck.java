package dev.takt.check;

import dev.takt.model.ProblemData;
import java.math.BigDecimal;
import java.util.Set;
import java.util.TreeSet;

/** The members of a batch fit into it, are of one family and end together. */
final class BatchCheck {
  private BatchCheck() {}

  /** Takes the operations of one machine, sorted by time. */
  static void run(Subject schedule, int[] ops, int from, int to) {
    ProblemData problem = schedule.problem;
    BigDecimal capacity = problem.batch(problem.stage(ops[from])).orElseThrow();
    for (int first = from, last; first < to; first = last) {
      last = end(schedule, ops, first, to);
      BigDecimal total = BigDecimal.ZERO;
      Set<String> families = new TreeSet<>();
      for (int i = first; i < last; i++) {
        total = total.add(problem.givenSize(ops[i]));
        problem.statedFamily(ops[i]).ifPresent(families::add);
        if (schedule.end(ops[i]) != schedule.end(ops[first])) {
          schedule.report(
              "%s and %s are in one batch, but do not end together",
              schedule.span(ops[first]), schedule.span(ops[i]));
        }
      }

      if (total.compareTo(capacity) > 0) {
        schedule.reportStart(
            ops[first],
            " in a batch of the size %s, but %s holds only %s"
                .formatted(
                    total.toPlainString(),
                    schedule.machineName(ops[first]),
                    capacity.toPlainString()));
      }
      if (families.size() > 1) {
        schedule.reportStart(
            ops[first],
            " in a batch that mixes the families '" + String.join("' and '", families) + "'");
      }
    }
  }

  /**
   * One past the last operation of the batch that begins at that index. Outside batches, the next
   * index.
   */
  static int end(Subject schedule, int[] ops, int first, int to) {
    int last = first + 1;
    while (last < to && schedule.shareBatch(ops[first], ops[last])) {
      last++;
    }
    return last;
  }
}
