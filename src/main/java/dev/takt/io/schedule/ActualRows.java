package dev.takt.io.schedule;

import dev.takt.io.cells.Column;
import dev.takt.io.cells.Measure;
import dev.takt.io.cells.NumberNotation;
import dev.takt.io.cells.Sheet;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.TimeUnit;
import dev.takt.io.cells.Words;
import dev.takt.problem.Problem;
import dev.takt.replan.Actual;
import dev.takt.replan.PlanRow;
import dev.takt.store.Exact;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what the shop reports: a sheet of its own, or the columns for that in a plan's. */
final class ActualRows {
  private final Problem problem;
  private final PlanColumns columns;
  private final PlanNames names;
  private final PlanTimes times;

  /** Whether the sheet is a plan, whose starts and ends are not actual ones. */
  private final boolean isPlan;

  private final List<Actual> actuals = new ArrayList<>();
  private final List<String> unknown = new ArrayList<>();
  private final Map<Integer, String> places = new HashMap<>();

  /** By job and stage: how many rows there have been. */
  private final Map<List<String>, Integer> visits = new HashMap<>();

  ActualRows(
      Problem problem, PlanColumns columns, PlanNames names, PlanTimes times, boolean isPlan) {
    this.problem = problem;
    this.columns = columns;
    this.names = names;
    this.times = times;
    this.isPlan = isPlan;
  }

  /** Whether a status says that the operation will not be done. */
  static boolean skips(Row row, PlanColumns columns) {
    return Words.isIn("skipped", row.cell(columns.status))
        || Words.isIn("yes", row.cell(columns.skip));
  }

  /** The reports. What the problem lacks may well be finished, so it is only told. */
  List<Actual> finish(Consumer<String> notes) {
    if (!unknown.isEmpty()) {
      notes.accept(
          "not in the problem, so not used: the report on "
              + String.join(", ", unknown.subList(0, Math.min(10, unknown.size())))
              + (unknown.size() > 10 ? " and " + (unknown.size() - 10) + " more" : ""));
    }
    return actuals;
  }

  void read(Row row) {
    row.run(() -> take(row));
  }

  private void take(Row row) {
    String job =
        isPlan
            ? names.job(row.verbatim(columns.job))
            : names.jobInAnyCase(row.verbatim(columns.job));
    int visit =
        visits.merge(
                List.of(
                    job,
                    row.cell(columns.stage),
                    row.cell(columns.step),
                    row.cell(columns.operation)),
                1,
                Integer::sum)
            - 1;
    Actual.State state = state(row);
    BigDecimal start = times.actual(row, columns.actualStarts(isPlan), false, null);
    BigDecimal end = times.actual(row, columns.actualEnds(isPlan), true, start);
    String machine =
        row.verbatim(
            columns.actualMachine >= 0 || isPlan
                ? columns.actualMachine
                : columns.machineName >= 0 ? columns.machineName : columns.machine);
    if (state == Actual.State.UNSTATED
        && start == null
        && end == null
        && (!isPlan || machine.isBlank())
        && IntStream.of(
                columns.remaining, columns.quantityDone, columns.quantityLeft, columns.shareDone)
            .allMatch(at -> isEmpty(row, at))) {
      return;
    }
    int op = operation(row, job, visit);
    if (op < 0) {
      return;
    } else if (places.putIfAbsent(op, row.place()) != null) {
      throw row.error(
          "reports on the same operation as %s; keep one row, with the first start and the last end",
          places.get(op));
    } else if (start != null && end != null && end.compareTo(start) < 0) {
      throw row.error("the actual end is before the actual start; correct one");
    }
    int on = machine(row, op, machine);
    Number remaining = remaining(row, op, on);
    // An order that is done may have come out short.
    boolean ended =
        end != null || state == Actual.State.DONE || Words.isIn("done", row.cell(columns.status));
    if (ended
        && remaining != null
        && !Exact.isZero(remaining)
        && !isEmpty(row, columns.remaining)) {
      throw row.error(
          "has both %s and a remaining time; clear the one that is not meant",
          end != null ? "an actual end" : "the status done");
    } else if ((state == Actual.State.SKIPPED || state == Actual.State.NOT_BEGUN)
        && (start != null || end != null)) {
      throw row.error(
          "has an actual time, but is marked as %s; clear one",
          state == Actual.State.SKIPPED ? "skipped" : "not begun");
    }
    actuals.add(
        new Actual(
            op,
            state,
            on,
            start == null ? null : problem.exactTime(start),
            end == null ? null : problem.exactTime(end),
            ended ? null : remaining));
  }

  /** What Takt wrote of a row's status is read with the row. */
  private Actual.State state(Row row) {
    String status = row.cell(columns.status);
    for (int flag : List.of(columns.skip, columns.done)) {
      if (!isEmpty(row, flag) && !Words.isFlag(row.cell(flag))) {
        throw row.error(
            "the column %s has %s; write yes or no",
            Words.quoted(columns.heading(flag)), Words.quoted(row.cell(flag)));
      }
    }
    if (skips(row, columns)) {
      return Actual.State.SKIPPED;
    } else if (Words.isIn("yes", row.cell(columns.done))) {
      return Actual.State.DONE;
    } else if (status.isEmpty()
        || Words.isIn("to-do", status)
        || (isPlan && PlanRow.Status.named(status) != PlanRow.Status.OPEN)) {
      return Actual.State.UNSTATED;
    } else if (Words.isIn("done", status)
        || Words.isIn("running", status)
        || Words.isIn("not-begun", status)) {
      return Words.isIn("done", status)
          ? Actual.State.DONE
          : Words.isIn("running", status) ? Actual.State.BEGUN : Actual.State.NOT_BEGUN;
    } else if (isPlan && columns.written < 0) {
      return Actual.State.UNSTATED;
    }
    throw row.error(
        "the status %s is unknown; write done, running, not begun or skip", Words.quoted(status));
  }

  private int operation(Row row, String job, int visit) {
    if (job.isEmpty()) {
      throw row.error("the row names no job; complete it, or remove it");
    }
    Written written = Written.parse(row.cell(columns.written));
    String stage =
        columns.stage >= 0
            ? names.stage(row.verbatim(columns.stage))
            : isEmpty(row, columns.step) && isEmpty(row, columns.operation)
                ? row.cell(Math.max(columns.machineName, columns.machine))
                : "";
    int[] ops =
        Visits.of(
            problem,
            job,
            stage,
            row.cell(columns.step),
            row.cell(columns.operation),
            written == null ? -1 : written.visit());
    if (ops.length == 0) {
      String which =
          Stream.of(row.cell(columns.step), row.cell(columns.operation), stage)
              .filter(text -> !text.isEmpty())
              .findFirst()
              .orElse("");
      unknown.add(
          Words.quoted(job) + (problem.jobIndex(job) < 0 ? "" : " at " + Words.quoted(which)));
      return -1;
    } else if (ops.length > 1 && !(isPlan && visit < ops.length)) {
      throw row.error(
          "job '%s' has %d operations that fit the row; name one under 'step' or 'operation'",
          job, ops.length);
    }
    return ops[ops.length == 1 ? 0 : visit];
  }

  private int machine(Row row, int op, String cell) {
    int stage = problem.stage(op);
    int named = problem.namesMachines(stage) ? problem.machines(stage) : 0;
    IntFunction<String> name = on -> problem.machineName(stage, on);
    int machine =
        problem.machineIndex(stage, PlanNames.inAnyCase(names.machine(stage, cell), named, name));
    long number = NumberNotation.whole(Sheet.clean(cell));
    if (machine >= 0 || cell.isBlank() || names.stage(cell).equals(problem.stageName(stage))) {
      return machine;
    } else if (number < 1 || number > problem.machines(stage)) {
      throw row.error(
          "stage '%s' has no machine %s; give %s, or leave the cell empty",
          problem.stageName(stage),
          Words.quoted(cell),
          named == 0
              ? "its number"
              : "one of " + Words.quoted(IntStream.range(0, named).mapToObj(name).toList(), 12));
    }
    return (int) number - 1;
  }

  /** A quantity gives the same share of the duration, rounded up to hundredths of the unit. */
  private @Nullable Number remaining(Row row, int op, int machine) {
    if (!isEmpty(row, columns.remaining)) {
      String text = row.shown(columns.remaining);
      TimeUnit unit =
          Words.split(columns.heading(columns.remaining)).stream()
              .map(TimeUnit::named)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
      Number time =
          Lengths.of(text, unit, problem, digits -> times.plain(row, columns.remaining, digits));
      if (time == null || time.doubleValue() < 0) {
        throw row.error(
            "the remaining time is %s; give a time of 0 or more, such as 90 or 1 h 30 min",
            Words.quoted(text));
      }
      return time;
    }
    Number share = shareLeft(row, op);
    if (share == null) {
      return null;
    }
    Number whole =
        problem.exactTime(
            machine >= 0 ? problem.duration(op, machine) : problem.longestDuration(op));
    return share.doubleValue() <= 0
        ? 0
        : Exact.over(Exact.ceiling(Exact.times(Exact.times(whole, share), 100)), 100);
  }

  private @Nullable Number shareLeft(Row row, int op) {
    int column =
        IntStream.of(columns.shareDone, columns.quantityLeft, columns.quantityDone)
            .filter(at -> !isEmpty(row, at))
            .findFirst()
            .orElse(-1);
    if (column < 0) {
      return null;
    }
    String text = row.shown(column);
    Number amount = amount(row, column, text);
    if (column == columns.shareDone
        && !text.endsWith("%")
        && amount.doubleValue() > 0
        && amount.doubleValue() < 1) {
      throw row.error(
          "the share done is %s, which may be a fraction or a percentage; write it with the sign %%",
          Words.quoted(text));
    }
    String ordered =
        column == columns.shareDone || text.endsWith("%")
            ? "100"
            : !isEmpty(row, columns.quantity)
                ? row.cell(columns.quantity)
                : problem.labels(problem.job(op)).getOrDefault("Quantity", "");
    if (ordered.isEmpty() || amount(row, column, ordered).doubleValue() == 0) {
      throw row.error(
          "job '%s' has no quantity that %s could be a part of; give the remaining time, or add a column 'quantity'",
          problem.jobName(problem.job(op)), Words.quoted(text));
    }
    Number share = Exact.over(amount, amount(row, column, ordered));
    return column == columns.quantityLeft ? share : Exact.plus(1, Exact.times(share, -1));
  }

  private Number amount(Row row, int column, String text) {
    Map.Entry<String, Measure> parts = Column.split(text, Measure::ofAmount);
    Number amount = times.plain(row, column, parts == null ? text : parts.getKey());
    if (amount.doubleValue() < 0) {
      throw row.error(
          "the column %s has %s; give 0 or more",
          Words.quoted(columns.heading(column)), Words.quoted(text));
    }
    return amount;
  }

  private static boolean isEmpty(Row row, int column) {
    return NumberNotation.isBlank(row.cell(column));
  }
}
