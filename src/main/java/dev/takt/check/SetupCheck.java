package dev.takt.check;

import dev.takt.factory.SetupTable;
import dev.takt.factory.StageRules;
import dev.takt.model.ProblemData;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Between neighbours on a machine, the earlier one leaves, and then there is time for the setup.
 */
final class SetupCheck {
  private final ProblemData problem;

  /** By table: each family's row. */
  private final IdentityHashMap<SetupTable, Map<String, Integer>> rows = new IdentityHashMap<>();

  SetupCheck(ProblemData problem) {
    this.problem = problem;
    for (int stage = 0; stage < problem.stages(); stage++) {
      for (SetupTable table : problem.rules(stage).setups()) {
        Map<String, Integer> row = new HashMap<>();
        table.families().forEach(family -> row.put(family, row.size()));
        rows.put(table, row);
      }
    }
  }

  /** Takes the operations of one machine, sorted by time. Plain overlaps are reported elsewhere. */
  void run(Subject schedule, int[] ops, int from, int to) {
    int stage = problem.stage(ops[from]);
    StageRules rules = problem.rules(stage);
    if (rules.isEmpty()) {
      return;
    }
    String machine = problem.machineName(stage, schedule.machine[ops[from]]);
    List<SetupTable> tables =
        rules.setups().stream()
            .filter(table -> Calendars.covers(table.machines(), machine))
            .toList();
    Calendar calendar = schedule.calendar(ops[from]);
    String before = null;
    for (int i = from; i < to; i++) {
      int op = ops[i];
      long end = i == from ? 0 : schedule.end(ops[i - 1]);
      long free = i > from && rules.blocking() ? leave(schedule, ops[i - 1]) : end;
      String family = problem.family(op);
      long setup = problem.ticks(setup(tables, rules.changeover(), before, family));
      long room = setup == 0 ? 0 : calendar.worked(free, schedule.start[op]);
      if (schedule.start[op] >= free && room < setup) {
        schedule.reportStart(
            op,
            ", but %s needs a setup of %s %s '%s' and has only %s of working time for it"
                .formatted(
                    schedule.machineName(op),
                    problem.howLong(setup),
                    before == null ? "for its first family" : "from '" + before + "' to",
                    family,
                    problem.howLong(room)));
      } else if (schedule.start[op] < free && schedule.start[op] >= end) {
        schedule.reportStart(
            op,
            ", but job '%s' blocks %s until %s"
                .formatted(
                    problem.jobName(problem.job(ops[i - 1])),
                    schedule.machineName(op),
                    problem.when(free)));
      }
      before = family;
    }
  }

  /** An operation that blocks leaves when the first later one of its job starts. */
  private long leave(Subject schedule, int op) {
    int job = problem.job(op);
    long end = schedule.end(op);
    if (!problem.isAnyOrder(job)) {
      return op + 1 < problem.endOperation(job) ? Math.max(end, schedule.start[op + 1]) : end;
    }
    long next = Long.MAX_VALUE;
    for (int other = problem.firstOperation(job); other < problem.endOperation(job); other++) {
      next = schedule.start[other] >= end ? Math.min(next, schedule.start[other]) : next;
    }
    return next == Long.MAX_VALUE ? end : next;
  }

  /** The first table that has both families counts. Before a machine's first, there is none. */
  private Number setup(
      List<SetupTable> tables,
      @Nullable Number changeover,
      @Nullable String before,
      String family) {
    for (SetupTable table : tables) {
      Map<String, Integer> row = Objects.requireNonNull(rows.get(table));
      Integer to = row.get(family);
      Integer from = row.get(before);
      if (to != null && before == null) {
        return table.initial().isEmpty() ? 0 : table.initial().get(to);
      } else if (to != null && from != null) {
        return table.times().get(from).get(to);
      }
    }
    return before == null || before.equals(family) || changeover == null ? 0 : changeover;
  }
}
