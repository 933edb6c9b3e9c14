package dev.takt.io.schedule;

import dev.takt.io.SheetOptions;
import dev.takt.io.Source;
import dev.takt.io.cells.XlsxSheet;
import dev.takt.io.json.JsonIn;
import dev.takt.model.Attribute;
import dev.takt.problem.Checker;
import dev.takt.problem.InputException;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.replan.Actual;
import dev.takt.replan.EarlierPlan;
import dev.takt.timing.CommonOrder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a result file, a sheet, a job order or another solver's solution, and checks all that it
 * states against the problem.
 */
public final class ScheduleReader {
  /**
   * A schedule, if the file has a complete one, and all that is wrong with the file.
   *
   * @param schedule may be measured in a twin problem's ticks; see {@link Schedule.Builder#build}
   * @param statesFacts whether the file says what has happened, which the problem may not know
   */
  public record Reading(
      @Nullable Schedule schedule, List<String> violations, boolean statesFacts) {}

  private final Problem problem;
  private final SheetOptions options;
  private final Consumer<String> notes;
  private final Violations violations = new Violations();
  private StatedOperations operations;
  private @Nullable List<String> sequence;
  private @Nullable BigDecimal objective;
  private @Nullable BigDecimal lowerBound;
  private String status = "";
  private boolean isSolvers;
  private @Nullable Schedule solved;

  /** The values that the file states of later levels and of terms, by their names. */
  private final Map<String, BigDecimal> claims = new LinkedHashMap<>();

  private ScheduleReader(Problem problem, SheetOptions options, Consumer<String> notes) {
    this.problem = problem;
    this.options = options;
    this.notes = notes;
    operations = new StatedOperations(problem, violations);
  }

  /** Reads and checks. Only a file that cannot be parsed is an {@link InputException}. */
  public static Reading read(Source source, Problem problem) {
    return read(source, problem, SheetOptions.NONE, note -> {});
  }

  /** Likewise, and tells which edits of a sheet it found, and what in it is not read. */
  public static Reading read(
      Source source, Problem problem, SheetOptions options, Consumer<String> notes) {
    ScheduleReader reader =
        new ScheduleReader(problem, options, note -> notes.accept(source.name() + ": " + note));
    return reader.parse(source, reader::check);
  }

  /** Reads the rows of a plan that may have been made for an earlier state of the problem. */
  public static EarlierPlan readPlan(
      Source source, Problem problem, SheetOptions options, Consumer<String> notes) {
    ScheduleReader reader =
        new ScheduleReader(problem, options, note -> notes.accept(source.name() + ": " + note));
    PlanDraft plan = new PlanDraft(problem);
    reader.operations.plan = plan;
    return reader.parse(
        source,
        () -> {
          List<String> faults = reader.violations.followedBy(List.of());
          if (reader.isSolvers) {
            throw new InputException(
                "is a solver's solution, which fits only the problem as it was exported; solve that problem from it with --output plan.json, and replan from there");
          } else if (reader.operations.isEmpty()) {
            throw new InputException(
                "has no starts, so it cannot say what is under way; give a result or a sheet of operations");
          } else if (!faults.isEmpty()) {
            throw new InputException(faults.get(0));
          }
          return plan.plan();
        });
  }

  /** Reads what the shop reports, from a sheet of its own or from a plan's workbook. */
  public static List<Actual> readActuals(
      Source source, Problem problem, SheetOptions options, Consumer<String> notes) {
    try {
      ScheduleSheet sheet =
          !XlsxSheet.holds(source) && source.isJson() ? null : ScheduleSheet.of(source, problem);
      if (sheet == null) {
        throw new InputException(
            "is no sheet with a column 'job'; give the columns job, step, actual start, actual end and remaining");
      }
      return sheet.actuals(options, note -> notes.accept(source.name() + ": " + note));
    } catch (IOException e) {
      throw source.failure(e);
    } catch (InputException e) {
      throw e.at(source.name());
    }
  }

  private <T> T parse(Source source, Supplier<T> finish) {
    try {
      boolean isBook = XlsxSheet.holds(source);
      SolverSolution solution = isBook ? null : SolverSolution.of(source, problem);
      if (solution != null) {
        isSolvers = true;
        solved = solution.read(violations, notes);
      } else if (!isBook && source.isJson()) {
        readResult(source);
      } else {
        readSheetOrOrder(source);
      }
      return finish.get();
    } catch (IOException e) {
      throw source.failure(e);
    } catch (InputException e) {
      throw e.at(source.name());
    }
  }

  private void readResult(Source source) throws IOException {
    boolean listed = false;
    try (JsonIn in = new JsonIn(source)) {
      in.begin();
      while (in.nextKey()) {
        switch (in.isNull() ? "" : in.key()) {
          case "format" -> in.requireFormat();
          case "status" -> status = in.name();
          case "objective" -> objective = in.number();
          case "lowerBound" -> lowerBound = in.number();
          case "then" -> {
            if (in.isList()) {
              while (in.nextElement()) {
                readThen(in);
              }
            } else {
              readThen(in);
            }
          }
          case "terms" -> claims.putAll(in.map(in::number));
          case "rejected" -> in.names().forEach(this::reject);
          case "sequence" -> sequence = in.names();
          case "now", "state", "skipped" -> readFacts(in);
          case "operations" -> {
            listed = true;
            in.array();
            while (in.nextElement()) {
              operations.read(in);
            }
          }
          default -> in.skip();
        }
      }
      in.end();
    }
    if (!listed && sequence == null && status.isEmpty()) {
      throw new InputException(
          "has neither \"operations\" nor \"sequence\"; give a result file or a job order");
    }
  }

  private void readFacts(JsonIn in) throws IOException {
    PlanDraft plan = Objects.requireNonNullElseGet(operations.plan, () -> new PlanDraft(problem));
    String key = in.key();
    if (key.equals("now") && !in.isText()) {
      plan.now = in.number();
    } else if (!in.isList()) {
      in.skip();
    } else {
      operations.statesFacts = true;
      while (in.nextElement()) {
        if (key.equals("state")) {
          plan.readState(in);
        } else {
          plan.readSkip(in);
        }
      }
    }
  }

  private void readThen(JsonIn in) throws IOException {
    in.object("\"then\"");
    String name = null;
    BigDecimal value = null;
    while (in.nextKey()) {
      switch (in.isNull() ? "" : in.key()) {
        case "name" -> name = in.name().strip().toLowerCase(Locale.ROOT);
        case "objective" -> value = in.number();
        default -> in.skip();
      }
    }
    if (name != null && value != null) {
      claims.put(name, value);
    }
  }

  private void reject(String name) {
    if (problem.jobIndex(name) >= 0) {
      operations.rejected.set(problem.jobIndex(name));
    } else if (operations.plan == null) {
      violations.add("the unknown job '" + name + "' is listed as rejected");
    }
  }

  /** Changes have no value without the plan that they count from. */
  public static boolean isKnown(Problem problem, Level level) {
    return problem.states(Attribute.PLANNED_START)
        || level.terms().stream().noneMatch(term -> term.objective() == Objective.CHANGES);
  }

  /** Those that the problem does not ask for are not looked at. */
  private void checkLevelsAndTerms(Schedule schedule) {
    Map<String, Supplier<BigDecimal>> values = new HashMap<>();
    for (Level level :
        schedule.problem().levels().stream().filter(each -> isKnown(problem, each)).toList()) {
      values.put(level.toString(), () -> level.value(Checker.objective(schedule, level)));
      level
          .terms()
          .forEach(
              term ->
                  values.put(
                      term.objective().toString(),
                      () ->
                          schedule
                              .problem()
                              .value(
                                  term.objective(),
                                  Checker.objective(schedule, term.objective()))));
    }
    claims.forEach(
        (name, stated) -> {
          BigDecimal actual = values.getOrDefault(name, () -> stated).get();
          if (!operations.same(stated, actual)) {
            violations.add(
                "the stated "
                    + name
                    + " is "
                    + stated.toPlainString()
                    + ", but the schedule's is "
                    + actual.toPlainString());
          }
        });
  }

  private void readSheetOrOrder(Source source) throws IOException {
    ScheduleSheet sheet = ScheduleSheet.of(source, problem);
    if (sheet == null) {
      readOrder(source);
      return;
    } else if (sheet.hasStarts()) {
      sheet.readInto(operations, violations, options, notes);
    } else {
      sequence = sheet.order();
    }
    sheet.checkTheRest(violations, notes);
  }

  private void readOrder(Source source) throws IOException {
    List<String> names = new ArrayList<>();
    try (BufferedReader in = source.text()) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        addNames(line.strip(), 0, names);
      }
    }
    sequence = names;
  }

  /** Splits at commas and then at blanks, but never what is a job's name as it stands. */
  private void addNames(String text, int depth, List<String> names) {
    if (text.isEmpty()) {
      return;
    }
    if (depth == 2 || problem.jobIndex(text) >= 0) {
      names.add(text);
    } else if (depth > 0
        || !text.startsWith("#")
        || problem.jobIndex(new StringTokenizer(text, ", \t").nextToken()) >= 0) {
      StringTokenizer parts = new StringTokenizer(text, depth == 0 ? "," : " \t");
      while (parts.hasMoreTokens()) {
        addNames(parts.nextToken().strip(), depth + 1, names);
      }
    }
  }

  private Reading check() {
    int[] order = sequence == null ? null : order(sequence);
    Schedule schedule = solved;
    boolean timed = !operations.isEmpty();
    boolean statesFacts = operations.statesFacts;
    if (timed) {
      schedule = operations.schedule();
      // Frees the rows, whose memory the checker needs for a large schedule.
      operations = new StatedOperations(problem, violations);
    } else if (order != null) {
      schedule = Schedule.ofOrder(problem, order);
    } else if (sequence == null && !isSolvers) {
      violations.add("the file holds no schedule");
    }
    if (schedule == null) {
      return new Reading(null, violations.followedBy(List.of()), statesFacts);
    }
    List<String> faults = Checker.violations(schedule);
    if (StatedOperations.hasMachines(schedule)) {
      if (order != null && timed && !problem.facts().any()) {
        checkSequence(schedule, order);
      }
      if (isKnown(problem, problem.levels().get(0))) {
        checkClaims(schedule.problem().value(Checker.objective(schedule)));
      }
      checkLevelsAndTerms(schedule);
    }
    return new Reading(schedule, violations.followedBy(faults), statesFacts);
  }

  private int @Nullable [] order(List<String> names) {
    IntArrayList order = new IntArrayList();
    IntStream.range(0, problem.jobs())
        .filter(problem.facts()::skipsJob)
        .forEach(operations.rejected::set);
    IntArrayList left = IntArrayList.toList(operations.rejected.stream());
    order.addAll(left);
    BitSet seen = (BitSet) operations.rejected.clone();
    for (String name : names) {
      int job = problem.jobIndex(name);
      if (job < 0) {
        violations.add("the sequence names the unknown job '" + name + "'");
      } else if (seen.get(job)) {
        violations.add("job '" + name + "' is repeated in the sequence");
      } else {
        seen.set(job);
        order.add(job);
      }
    }
    for (int job = seen.nextClearBit(0); job < problem.jobs(); job = seen.nextClearBit(job + 1)) {
      violations.add("job '" + problem.jobName(job) + "' is missing from the sequence");
    }
    return order.size() == problem.jobs() && names.size() + left.size() == problem.jobs()
        ? order.toIntArray()
        : null;
  }

  private void checkSequence(Schedule schedule, int[] order) {
    Map<Integer, long[]> byLine = new HashMap<>();
    for (int job : order) {
      long[] passed =
          byLine.computeIfAbsent(
              schedule.line(job),
              line -> LongStream.generate(() -> Long.MIN_VALUE).limit(problem.stages()).toArray());
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        if (schedule.start(op) < passed[problem.stage(op)]) {
          violations.add(
              "the sequence does not match the operations: job '"
                  + problem.jobName(job)
                  + "' does not wait its turn at stage '"
                  + problem.stageName(problem.stage(op))
                  + "'");
          return;
        }
      }
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        int stage = problem.stage(op);
        passed[stage] =
            Math.max(
                passed[stage],
                CommonOrder.passesAtEnd(problem, op) ? schedule.end(op) : schedule.start(op));
      }
    }
  }

  private void checkClaims(BigDecimal actual) {
    String value = actual.toPlainString();
    if (objective != null && !operations.same(objective, actual)) {
      violations.add(
          "the stated objective is "
              + objective.toPlainString()
              + ", but the schedule's "
              + problem.levels().get(0)
              + " is "
              + value);
    }
    if (lowerBound != null && !operations.same(lowerBound, actual)) {
      if (status.equals("optimal")) {
        violations.add(
            "the status is optimal, but the lowerBound "
                + lowerBound.toPlainString()
                + " differs from the objective "
                + value);
      } else if (lowerBound.compareTo(actual) > 0) {
        violations.add(
            "the lowerBound " + lowerBound.toPlainString() + " is above the objective " + value);
      }
    }
    if (status.equals("infeasible")) {
      violations.add("the status is infeasible, but the file holds a schedule");
    }
  }
}
