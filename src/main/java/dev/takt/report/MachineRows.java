package dev.takt.report;

import dev.takt.factory.WorkingTime;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The chart's machines, a row each, and how they spend their working time. */
final class MachineRows {
  private static final int LABEL_LETTERS = 26;

  /** A machine. Its shares are of its working time up to the makespan. */
  record MachineRow(
      String label,
      String shortLabel,
      WorkingTime hours,
      double busy,
      double setup,
      double blocked) {}

  final List<MachineRow> all = new ArrayList<>();
  final int rowHeight;

  private final Schedule schedule;
  private final int[] first;

  MachineRows(Schedule schedule, long[] setups) {
    this.schedule = schedule;
    Problem problem = schedule.problem();
    // Idle machines get rows too, unless there are very many.
    int[] rows = new int[problem.stages()];
    Arrays.setAll(
        rows, stage -> Math.min(problem.machines(stage), problem.namesMachines(stage) ? 100 : 12));
    long makespan = 1;
    for (int op = 0; op < problem.operations(); op++) {
      rows[problem.stage(op)] = Math.max(rows[problem.stage(op)], schedule.machine(op) + 1);
      makespan = Math.max(makespan, schedule.end(op));
    }
    first = new int[rows.length + 1];
    for (int stage = 0; stage < rows.length; stage++) {
      first[stage + 1] = first[stage] + rows[stage];
    }
    double[] busy = new double[first[rows.length]];
    double[] setup = new double[busy.length];
    double[] blocked = new double[busy.length];
    for (int op = 0; op < problem.operations(); op++) {
      WorkingTime hours = problem.workingTime(problem.stage(op), schedule.machine(op));
      if (schedule.leader(op) != op) {
        continue;
      }
      busy[index(op)] += (double) schedule.duration(op);
      setup[index(op)] += (double) setups[op];
      blocked[index(op)] +=
          (double) (hours.worked(schedule.leave(op)) - hours.worked(schedule.end(op)));
    }
    for (int stage = 0; stage < rows.length; stage++) {
      String name =
          (problem.stageName(stage).matches("\\d+") ? "Stage " : "") + problem.stageName(stage);
      for (int machine = 0; machine < rows[stage]; machine++) {
        String own =
            problem.namesMachines(stage)
                ? " / " + problem.machineName(stage, machine)
                : problem.machines(stage) == 1 ? "" : " #" + (machine + 1);
        // The machine tells the rows of a stage apart, so the stage gives way first.
        String brief = Words.shortened(name, Math.max(6, LABEL_LETTERS - own.length())) + own;
        WorkingTime hours = problem.workingTime(stage, machine);
        double open = (double) Math.max(1, hours.worked(makespan));
        int machineRow = all.size();
        all.add(
            new MachineRow(
                name + own,
                Words.shortened(brief, LABEL_LETTERS),
                hours,
                busy[machineRow] / open,
                setup[machineRow] / open,
                blocked[machineRow] / open));
      }
    }
    rowHeight = all.size() <= 8 ? 38 : 26;
  }

  MachineRow of(int op) {
    return all.get(index(op));
  }

  /** The top of the operation's row. */
  int top(int op) {
    return rowHeight * index(op);
  }

  /** The first row of each stage, and then the number of rows. */
  int[] firstRows() {
    return first.clone();
  }

  int height() {
    return rowHeight * all.size();
  }

  boolean hasSetups() {
    return all.stream().anyMatch(machineRow -> machineRow.setup > 0);
  }

  boolean hasBlocking() {
    return all.stream().anyMatch(machineRow -> machineRow.blocked > 0);
  }

  private int index(int op) {
    return first[schedule.problem().stage(op)] + schedule.machine(op);
  }
}
