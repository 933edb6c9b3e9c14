package dev.takt.cli.output;

import dev.takt.Result;
import dev.takt.Status;
import dev.takt.arrays.Orders;
import dev.takt.io.cells.Words;
import dev.takt.io.schedule.ExtraColumns;
import dev.takt.problem.Checker;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.report.Overview;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The text result: short enough to read, whatever the problem's size. */
public final class Summary {
  private static final int MAX_SEQUENCE = 1000;
  private static final int MAX_OPERATIONS = 40;
  private static final int LINE = 68;
  private static final String WHOLE_SCHEDULE = "--json or --output FILE gives the whole schedule";

  private final PrintWriter out;
  private final Columns facts = new Columns();

  public Summary(PrintWriter out) {
    this.out = out;
  }

  public void print(String description, Result result, double seconds) {
    Problem problem = result.problem();
    Overview.of(result).forEach(facts::add);
    facts.add("Read", description);
    result.assumptions().forEach(each -> facts.add("Assumed", each));
    facts.add("Problem", problem + ", " + size(problem));
    facts.add("Status", result.status().toString());
    if (result.objective().isPresent()) {
      boolean dated =
          problem.objective() == Objective.MAKESPAN
              && problem.levels().get(0).isSingle()
              && problem.clock().isPresent();
      String end =
          dated ? ", at " + problem.when(Checker.objective(result.schedule().orElseThrow())) : "";
      facts.add(
          "Objective",
          problem.levels().get(0) + " " + result.objective().get().toPlainString() + end);
    }
    if (result.lowerBound().isPresent()) {
      String gap =
          result.gap().isEmpty() ? "" : " (gap " + Text.percent(result.gap().getAsDouble()) + ")";
      facts.add("Lower bound", result.lowerBound().get().toPlainString() + gap);
    }
    for (int index = 1; index < problem.levels().size(); index++) {
      addLater(problem.levels().get(index), result.level(index));
    }
    if (problem.levels().stream().anyMatch(level -> !level.isSingle())
        && result.schedule().isPresent()) {
      facts.add(
          "Terms",
          result.terms().entrySet().stream()
              .map(term -> term.getKey() + " " + term.getValue().toPlainString())
              .collect(Collectors.joining(", ")));
    }
    if (!result.rejected().isEmpty()) {
      facts.add("Rejected", Words.quoted(result.rejected(), 20));
    }
    facts.add(
        "Search",
        result.method() + ", " + Text.seconds(seconds) + ", " + Text.count(result.nodes(), "node"));
    facts.add("Stopped by", stopReason(result));
    for (String note : result.notes()) {
      facts.add("Note", note);
    }
    Schedule schedule = result.schedule().orElse(null);
    Optional<int[]> sequence =
        schedule == null
            ? Optional.empty()
            : schedule
                .sequence()
                .map(all -> Arrays.stream(all).filter(job -> !schedule.isRejected(job)).toArray());
    boolean small = problem.operations() <= MAX_OPERATIONS;
    if (schedule != null && sequence.isPresent()) {
      Map<Integer, IntArrayList> lines = new TreeMap<>();
      Arrays.stream(sequence.get())
          .forEach(
              job ->
                  lines.computeIfAbsent(schedule.line(job), line -> new IntArrayList()).add(job));
      lines.forEach(
          (line, jobs) ->
              addSequence(
                  problem,
                  problem.isSameLine() ? "Line " + (line + 1) : "Sequence",
                  jobs.toIntArray()));
    } else if (schedule != null && !small) {
      facts.add("Schedule", WHOLE_SCHEDULE);
    }
    facts.print(out);
    // With parallel machines a sequence does not say where the jobs run.
    if (schedule != null
        && small
        && (sequence.isEmpty() || !problem.shape().hasSingleMachines() || !problem.isBare())) {
      out.println();
      operations(result, schedule).print(out);
    }
  }

  private void addLater(Level level, Result.Then then) {
    String bound =
        then.status() == Status.OPTIMAL
            ? ", optimal"
            : then.lowerBound().map(value -> ", lower bound " + value.toPlainString()).orElse("");
    then.objective()
        .ifPresent(value -> facts.add("Then", level + " " + value.toPlainString() + bound));
  }

  public static String size(Problem problem) {
    long machines = 0;
    for (int stage = 0; stage < problem.stages(); stage++) {
      machines += problem.machines(stage);
    }
    return Text.count(problem.jobs(), "job")
        + ", "
        + (machines == problem.stages() ? "" : Text.count(problem.stages(), "stage") + ", ")
        + Text.count(machines, "machine")
        + ", "
        + Text.count(problem.operations(), "operation");
  }

  private static String stopReason(Result result) {
    return switch (result.stoppedBy()) {
      case PROOF ->
          "proof that no "
              + (result.status() == Status.OPTIMAL ? "better " : "")
              + "schedule exists";
      case FINISHED -> "the method, which had nothing more to try";
      case TIME_LIMIT -> "the time limit; --time-limit SECONDS allows more";
      case WORK_LIMIT -> "the work limit";
      case CANCELLED -> "an interrupt";
      case MEMORY -> "lack of memory";
      case GAP -> "the gap, which is as small as asked for";
      case IDLE -> "the idle time, in which no better schedule came";
    };
  }

  private void addSequence(Problem problem, String heading, int[] sequence) {
    String label = heading;
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < Math.min(sequence.length, MAX_SEQUENCE); i++) {
      String name = problem.jobName(sequence[i]);
      name = name.contains(" ") ? '"' + name + '"' : name;
      if (!line.isEmpty() && line.length() + name.length() >= LINE) {
        facts.add(label, line.toString());
        label = "";
        line.setLength(0);
      }
      line.append(line.isEmpty() ? "" : " ").append(name);
    }
    facts.add(label, line.toString());
    if (sequence.length > MAX_SEQUENCE) {
      facts.add(
          "", "and " + Text.grouped(sequence.length - MAX_SEQUENCE) + " more; " + WHOLE_SCHEDULE);
    }
  }

  private static Columns operations(Result result, Schedule schedule) {
    Problem problem = schedule.problem();
    Columns table = new Columns();
    ExtraColumns extra = new ExtraColumns(result);
    List<String> more =
        Stream.of("step", "operation", "mode", "resources", "batch", "setup", "status")
            .filter(extra.headings::contains)
            .toList();
    List<String> cells = new ArrayList<>(List.of("Job", "Stage", "Machine", "Start", "End"));
    more.forEach(key -> cells.add(Character.toUpperCase(key.charAt(0)) + key.substring(1)));
    table.add(cells.toArray(new String[0]));
    for (int op : Orders.by(problem.operations(), schedule::start)) {
      if (schedule.isLeftOut(op)) {
        continue;
      }
      cells.clear();
      Collections.addAll(
          cells,
          problem.jobName(problem.job(op)),
          problem.stageName(problem.stage(op)),
          problem.clock().isPresent()
                  && problem.machines(problem.stage(op)) == 1
                  && !problem.namesMachines(problem.stage(op))
              ? problem.stageName(problem.stage(op))
              : problem.machineName(problem.stage(op), schedule.machine(op)),
          problem.when(schedule.start(op)),
          problem.when(schedule.end(op)));
      for (String key : more) {
        Object cell = extra.cell(key, op);
        cells.add(cell instanceof BigDecimal number ? number.toPlainString() : cell.toString());
      }
      table.add(cells.toArray(new String[0]));
    }
    return table;
  }
}
