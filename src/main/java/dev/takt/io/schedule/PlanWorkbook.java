package dev.takt.io.schedule;

import dev.takt.Result;
import dev.takt.arrays.Orders;
import dev.takt.io.cells.XlsxWriter;
import dev.takt.io.cells.XlsxWriter.Line;
import dev.takt.io.cells.XlsxWriter.Look;
import dev.takt.problem.Feature;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a result as a workbook for the planner and the shop floor. */
final class PlanWorkbook {
  static final String SCHEDULE = "Schedule";
  static final String SUMMARY = "Summary";

  /** More machines than this share one sheet, since nobody would find their tabs. */
  private static final int MOST_TABS = 60;

  private static final int TAB_LENGTH = 31;

  private final XlsxWriter book;
  private final Problem problem;
  private final Schedule schedule;
  private final ExtraColumns extra;

  private PlanWorkbook(XlsxWriter book, Schedule schedule, ExtraColumns extra) {
    this.book = book;
    this.schedule = schedule;
    this.extra = extra;
    problem = schedule.problem();
  }

  static void write(Result result, double seconds, OutputStream out) throws IOException {
    XlsxWriter book = new XlsxWriter(out);
    Schedule schedule = result.schedule().orElse(null);
    ExtraColumns extra = new ExtraColumns(result.problem(), schedule);
    PlanWorkbook plan = schedule == null ? null : new PlanWorkbook(book, schedule, extra);
    List<String> headings = ResultSheets.headings(extra);
    headings.add(Written.HEADING);
    book.sheet(SCHEDULE, headings, 1, plan == null ? Stream.empty() : plan.operations());
    book.sheet(SUMMARY, List.of(), 0, summary(result, seconds).stream());
    if (plan != null) {
      plan.writeOrders();
      plan.writeWorkLists();
    }
    book.finish();
  }

  private Stream<Line> operations() {
    // An array, since an iterator over a flattened stream would hold all of its rows.
    return IntStream.of(ResultSheets.order(schedule).toArray())
        .mapToObj(
            op -> {
              List<Object> row = ResultSheets.row(schedule, extra, op);
              row.add(Written.of(schedule, extra, op).text());
              return Line.of(row);
            });
  }

  private static List<Line> summary(Result result, double seconds) {
    List<List<?>> facts = new ArrayList<>();
    Collections.addAll(
        facts,
        List.of("name", result.problem().name()),
        List.of("problem", result.problem().toString()),
        List.of("method", result.method()),
        List.of("status", result.status()),
        List.of(result.problem().levels().get(0), shown(result.objective())),
        List.of("lower bound", shown(result.lowerBound())),
        List.of("seconds", shown(Optional.of(BigDecimal.valueOf(Math.round(seconds * 1000), 3)))));
    for (int index = 1; index < result.problem().levels().size(); index++) {
      Result.Then then = result.level(index);
      Collections.addAll(
          facts,
          List.of("then " + result.problem().levels().get(index), shown(then.objective())),
          List.of("then status", then.status()),
          List.of("then lower bound", shown(then.lowerBound())));
    }
    Map<Objective, BigDecimal> terms = result.terms();
    if (terms.size() > result.problem().levels().size()) {
      terms.forEach((term, value) -> facts.add(List.of("term " + term, value)));
    }
    result.assumptions().forEach(each -> facts.add(List.of("assumed", each)));
    result.notes().forEach(note -> facts.add(List.of("note", note)));
    if (result.schedule().isPresent()) {
      facts.add(
          List.of(
              "to edit",
              "On the sheet Schedule, change an operation's start or machine in any one column that shows it, and leave its end. Then give this file to takt check, or to takt solve --start."));
    }
    return facts.stream().map(Line::of).toList();
  }

  private static Object shown(Optional<BigDecimal> value) {
    return value.<Object>map(number -> number).orElse("none");
  }

  /** A sheet for each machine that has work, so that each prints on pages of its own. */
  private void writeWorkLists() throws IOException {
    int[] sorted =
        Orders.sorted(
            problem.operations(),
            (a, b) -> {
              int order = Long.compare(machineOf(a), machineOf(b));
              order = order != 0 ? order : Long.compare(schedule.start(a), schedule.start(b));
              return order != 0 ? order : Long.compare(schedule.end(a), schedule.end(b));
            });
    int[] ops = Arrays.stream(sorted).filter(op -> !schedule.isRejected(problem.job(op))).toArray();
    int[] position = new int[ops.length];
    for (int i = 0; i < ops.length; i++) {
      position[i] = i > 0 && machineOf(ops[i]) == machineOf(ops[i - 1]) ? position[i - 1] + 1 : 1;
    }
    Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
    columns.put("Stage", i -> problem.stageName(problem.stage(ops[i])));
    if (IntStream.range(0, problem.stages()).anyMatch(this::tellsMachines)) {
      columns.put(
          "Machine", i -> problem.machineName(problem.stage(ops[i]), schedule.machine(ops[i])));
    }
    columns.put("No.", i -> position[i]);
    columns.put("Job", i -> problem.jobName(problem.job(ops[i])));
    for (String heading : List.of("Step", "Operation", "Mode", "Resources", "Batch", "Setup")) {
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
    }
    if (extra.headings.contains("setupResources")) {
      columns.put("Setup by", i -> extra.cell("setupResources", ops[i]));
    }
    columns.put("Start", i -> when(schedule.start(ops[i])));
    columns.put("End", i -> when(schedule.end(ops[i])));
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

  private void writeOrders() throws IOException {
    IntPredicate late =
        job ->
            schedule.isRejected(job)
                || (problem.hasDue(job) && schedule.jobEnd(job) > problem.due(job));
    Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
    columns.put("Job", problem::jobName);
    columns.put("Start", job -> schedule.isRejected(job) ? "" : when(schedule.jobStart(job)));
    columns.put("End", job -> schedule.isRejected(job) ? "" : when(schedule.jobEnd(job)));
    if (IntStream.range(0, problem.jobs()).anyMatch(problem::hasDeadline)) {
      columns.put("Deadline", job -> problem.hasDeadline(job) ? when(problem.deadline(job)) : "");
    }
    if (IntStream.range(0, problem.jobs()).anyMatch(problem::hasDue)) {
      columns.put("Due", job -> problem.hasDue(job) ? when(problem.due(job)) : "");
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
                  ? "rejected"
                  : late.test(job) ? "late" : problem.hasDue(job) ? "on time" : "");
    }
    writePrintout("Orders", columns, 0, problem.jobs(), late);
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
