package dev.takt.io.schedule;

import dev.takt.arrays.Orders;
import dev.takt.io.cells.XlsxWriter;
import dev.takt.io.cells.XlsxWriter.Line;
import dev.takt.io.cells.XlsxWriter.Look;
import dev.takt.model.Amounts;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.report.Words;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sheets of a plan's workbook that are for printing: the orders, and each machine's work. */
final class WorkLists {
  /** More machines than this share one sheet, since nobody would find their tabs. */
  private static final int MOST_TABS = 60;

  private static final int TAB_LENGTH = 31;

  /** The labels that stand beside the job. The others come last. */
  private static final List<String> LEADING = List.of("Product", "Quantity");

  private final XlsxWriter book;
  private final Problem problem;
  private final Schedule schedule;
  private final ExtraColumns extra;

  /** The headings of all jobs' labels. */
  private final List<String> labels;

  WorkLists(XlsxWriter book, Schedule schedule, ExtraColumns extra) {
    this.book = book;
    this.schedule = schedule;
    this.extra = extra;
    problem = schedule.problem();
    labels =
        IntStream.range(0, problem.jobs())
            .boxed()
            .flatMap(job -> problem.labels(job).keySet().stream())
            .distinct()
            .toList();
  }

  /** A sheet for each machine that has work left, so that each prints on pages of its own. */
  void writeMachines() throws IOException {
    int[] sorted =
        Orders.sorted(
            problem.operations(),
            (a, b) -> {
              int order = Long.compare(machineOf(a), machineOf(b));
              order = order != 0 ? order : Long.compare(schedule.start(a), schedule.start(b));
              return order != 0 ? order : Long.compare(schedule.end(a), schedule.end(b));
            });
    int[] ops =
        Arrays.stream(sorted)
            .filter(
                op ->
                    !schedule.isLeftOut(op)
                        && (schedule.end(op) > problem.now()
                            || (schedule.start(op) >= problem.now() && problem.facts().isOpen(op))))
            .toArray();
    int[] position = new int[ops.length];
    for (int i = 0; i < ops.length; i++) {
      position[i] = i > 0 && machineOf(ops[i]) == machineOf(ops[i - 1]) ? position[i - 1] + 1 : 1;
    }
    Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
    columns.put("Stage", i -> problem.stageName(problem.stage(ops[i])));
    if (IntStream.range(0, problem.stages()).anyMatch(this::tellsMachines)) {
      columns.put(
          "Machine", i -> Words.machine(problem, problem.stage(ops[i]), schedule.machine(ops[i])));
    }
    columns.put("No.", i -> position[i]);
    columns.put("Job", i -> problem.jobName(problem.job(ops[i])));
    addLabels(columns, i -> problem.job(ops[i]), LEADING::contains);
    for (String heading : List.of("Step", "Operation", "Family", "Mode", "Batch", "Setup")) {
      String key = heading.toLowerCase(Locale.ROOT);
      if (extra.headings.contains(key)) {
        columns.put(
            key.equals("setup") ? withUnit(heading) : heading, i -> extra.cell(key, ops[i]));
      }
    }
    if (extra.headings.contains("setupStart")) {
      columns.put(
          "Setup from",
          i -> extra.cell("setupStart", ops[i]) instanceof BigDecimal time ? when(time) : "");
      columns.put(
          "Setup by",
          i ->
              extra.cell("setupStart", ops[i]).equals("")
                  ? ""
                  : people(
                      problem.setupNeeds(problem.stage(ops[i])), schedule.setupMembers(ops[i])));
    }
    columns.put("Start", i -> when(schedule.start(ops[i])));
    columns.put("End", i -> when(schedule.end(ops[i])));
    if (Arrays.stream(ops).anyMatch(problem.facts()::hasBegun)) {
      columns.put(withUnit("Remaining"), i -> extra.cell("rest", ops[i]));
    }
    if (problem.features().contains(Feature.RESOURCES)) {
      columns.put(
          "Operator",
          i -> people(problem.needs(ops[i], schedule.mode(ops[i])), schedule.members(ops[i])));
    }
    if (problem.features().contains(Feature.DUE_DATES)) {
      columns.put("Due", i -> due(problem.job(ops[i])));
    }
    addLabels(columns, i -> problem.job(ops[i]), heading -> !LEADING.contains(heading));
    int[] firsts = IntStream.range(0, ops.length).filter(i -> position[i] == 1).toArray();
    if (firsts.length > MOST_TABS) {
      writePrintout("Work lists", columns, 0, ops.length, i -> false);
      return;
    }
    for (int at = 0; at < firsts.length; at++) {
      int to = at + 1 < firsts.length ? firsts[at + 1] : ops.length;
      writePrintout(tab(at + 1, ops[firsts[at]]), columns, firsts[at], to, i -> false);
    }
  }

  /** The number keeps apart names that differ only in what a tab cannot hold. */
  private String tab(int number, int op) {
    int stage = problem.stage(op);
    String machine = tellsMachines(stage) ? problem.machineName(stage, schedule.machine(op)) : "";
    String name =
        (number + " - " + problem.stageName(stage) + " " + machine)
            .replaceAll("(?:[^\\p{L}\\p{M}\\p{N}-]|[^\\x00-\\uFFFF])+", " ");
    return name.substring(0, Math.min(TAB_LENGTH, name.length())).strip();
  }

  private boolean tellsMachines(int stage) {
    return problem.machines(stage) > 1 || problem.namesMachines(stage);
  }

  void writeOrders() throws IOException {
    IntPredicate late =
        job ->
            schedule.isRejected(job)
                ? !problem.facts().skipsJob(job)
                : problem.hasDue(job) && schedule.jobEnd(job) > problem.due(job);
    Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
    columns.put("Job", problem::jobName);
    addLabels(columns, job -> job, LEADING::contains);
    columns.put("Start", job -> schedule.isRejected(job) ? "" : when(schedule.jobStart(job)));
    columns.put("End", job -> schedule.isRejected(job) ? "" : when(schedule.jobEnd(job)));
    if (IntStream.range(0, problem.jobs()).anyMatch(problem::hasDeadline)) {
      columns.put("Deadline", job -> problem.hasDeadline(job) ? when(problem.deadline(job)) : "");
    }
    if (IntStream.range(0, problem.jobs()).anyMatch(problem::hasDue)) {
      columns.put("Due", this::due);
      columns.put(
          withUnit("Lateness"),
          job ->
              problem.hasDue(job) && !schedule.isRejected(job)
                  ? problem.time(schedule.jobEnd(job) - problem.due(job))
                  : "");
    }
    if (columns.containsKey("Due") || problem.features().contains(Feature.REJECTIONS)) {
      columns.put(
          "Status",
          job ->
              schedule.isRejected(job)
                  ? (late.test(job) ? "rejected" : "skipped")
                  : late.test(job) ? "late" : problem.hasDue(job) ? "on time" : "");
    }
    addLabels(columns, job -> job, heading -> !LEADING.contains(heading));
    writePrintout("Orders", columns, 0, problem.jobs(), late);
  }

  private void addLabels(
      Map<String, IntFunction<Object>> columns, IntUnaryOperator job, Predicate<String> wanted) {
    for (String heading : labels.stream().filter(wanted).toList()) {
      boolean taken =
          heading.equals(Printouts.HEADING)
              || columns.keySet().stream().anyMatch(heading::equalsIgnoreCase);
      columns.put(
          taken ? heading + " (order)" : heading,
          i -> typed(problem.labels(job.applyAsInt(i)).getOrDefault(heading, "")));
    }
  }

  private static Object typed(String label) {
    return label.matches("[1-9]\\d{0,8}") ? new BigDecimal(label) : label;
  }

  /** The resources that are named outright, and those that are chosen for skills. */
  private String people(Amounts needs, int[] members) {
    return Stream.concat(
            IntStream.range(0, needs.size())
                .filter(i -> !problem.resource(needs.key(i)).isSkill())
                .mapToObj(
                    i ->
                        (needs.value(i) > 1 ? needs.value(i) + " × " : "")
                            + problem.resourceName(needs.key(i))),
            Arrays.stream(members).mapToObj(problem::resourceName))
        .collect(Collectors.joining(ExtraColumns.SEPARATOR));
  }

  private Object due(int job) {
    return problem.hasDue(job) ? when(problem.due(job)) : "";
  }

  private void writePrintout(
      String name, Map<String, IntFunction<Object>> columns, int from, int to, IntPredicate marked)
      throws IOException {
    List<String> headings = new ArrayList<>(columns.keySet());
    headings.add(Printouts.HEADING);
    book.sheet(
        name,
        headings,
        1,
        IntStream.range(from, to)
            .mapToObj(
                i -> {
                  List<Object> cells = new ArrayList<>();
                  columns.values().forEach(column -> cells.add(column.apply(i)));
                  cells.add(Printouts.seal(i - from, to - from, headings, cells));
                  return new Line(cells, marked.test(i) ? Look.MARKED : Look.PLAIN);
                }));
  }

  private long machineOf(int op) {
    return (long) problem.stage(op) << 32 | schedule.machine(op);
  }

  private Object when(long ticks) {
    return when(problem.time(ticks));
  }

  private Object when(BigDecimal time) {
    return problem
        .clock()
        .flatMap(clock -> clock.date(time))
        .<Object>map(date -> date)
        .orElse(time);
  }

  private String withUnit(String heading) {
    return heading + problem.clock().map(clock -> " (" + clock.unit() + ")").orElse("");
  }
}
