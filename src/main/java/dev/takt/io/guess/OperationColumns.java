package dev.takt.io.guess;

import dev.takt.io.cells.RowNames;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Holds;
import dev.takt.io.mapping.Question;
import dev.takt.io.mapping.Question.Answer;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.SheetShape;
import dev.takt.io.mapping.Statement;
import dev.takt.problem.InputException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a sheet with a row per operation, or of a list of tasks. */
final class OperationColumns {
  private OperationColumns() {}

  /** Takes whether the shape is stated. */
  static void propose(Draft sheet, boolean isStated) {
    boolean hasPlaces = !MachineColumns.places(sheet).isEmpty();
    Candidate timed = Shapes.times(sheet).isEmpty() ? RouteColumns.withTimes(sheet) : null;
    boolean isPaired = !Shapes.paired(sheet).isEmpty();
    if (timed != null && !timed.is(Role.MACHINE_TIMES)) {
      timed.assume(Role.MACHINE_TIMES, "lists a choice of machines with their times");
    }
    List<Candidate> machines =
        timed == null ? MachineColumns.propose(sheet) : List.of(timed.take());
    if (isPaired) {
      Shapes.times(sheet).forEach(column -> column.take(column.series()));
    } else if (timed == null) {
      proposeWork(sheet, hasPlaces);
    }
    boolean hasPlace = !machines.isEmpty() || sheet.has(Role.STAGE_TIME);
    Candidate label =
        hasPlace || (isStated && sheet.shape == SheetShape.TASK_LIST) ? null : proposeLabel(sheet);
    sheet.lacksMachines = !hasPlace;
    sheet.shape = hasPlace || label != null ? SheetShape.ROW_PER_OPERATION : SheetShape.TASK_LIST;
    boolean isTaskList = sheet.shape == SheetShape.TASK_LIST;
    if (sheet.names.columns().isEmpty()) {
      JobColumns.propose(sheet, !isTaskList);
    }
    if (isTaskList) {
      askForMachines(sheet);
    } else if (sheet.inquiry.settings.get("rows") != null) {
      throw new InputException("has a row per operation, so --rows does not apply; leave it out");
    } else if (sheet.names.columns().isEmpty()) {
      askForJobs(sheet);
    }
    Stream.concat(machines.stream().limit(1), Stream.ofNullable(label))
        .forEach(place -> MachineColumns.askIfImplausible(sheet, place));
    StepColumns.propose(sheet, machines);
    JobColumns.findFamily(sheet);
    for (Candidate count :
        sheet.open(column -> column.is(Role.MACHINE_COUNT) && machines.size() < 2 && !isTaskList)) {
      if (count.isStated()) {
        count.take();
      } else if (!sheet.has(Role.STAGE)
          || machines.stream().allMatch(column -> column.is(Role.STAGE))) {
        count.askRole("may say how many like machines each stage has", Role.MACHINE_COUNT);
      }
    }
    proposeSetup(sheet);
    sheet
        .open(Role.WAIT, Role.WAIT_BEFORE, Role.WAIT_AFTER)
        .forEach(column -> settleSide(sheet, column));
    Sums.inList(sheet);
  }

  /** Finds the durations: in a column of their own, or in one for each machine. */
  private static void proposeWork(Draft sheet, boolean hasPlaces) {
    if (Shapes.hasDurations(sheet) && !sheet.has(Role.STAGE_TIME)) {
      Stream.of(sheet.one(Role.DURATION), sheet.one(Role.TIME_PER_PIECE))
          .filter(Objects::nonNull)
          .forEach(Candidate::take);
      return;
    }
    List<Candidate> numbers =
        sheet.open(each -> each.is(Role.STAGE_TIME) || Shapes.isUnknownNumber(each));
    List<Candidate> possible =
        sheet.open(
            each -> each.cells.hasNumbers() && each.is(Role.UNKNOWN, Role.UNCLEAR, Role.TOTAL));
    List<Candidate> named = possible.stream().filter(OperationColumns::speaksOfWork).toList();
    if (!hasPlaces && (numbers.size() > 1 || sheet.has(Role.STAGE_TIME))) {
      numbers.forEach(column -> column.take(Role.STAGE_TIME));
      MatrixColumns.assumeMachines(sheet, numbers);
    } else if (named.size() == 1) {
      named.get(0).assume(Role.DURATION, "holds the durations");
    } else if (possible.isEmpty()) {
      throw MatrixColumns.noDurations(sheet);
    } else {
      Comparator<Candidate> likelihood =
          Comparator.comparing((Candidate column) -> column.unit.isTime())
              .thenComparing(
                  each ->
                      each.heading.hints().contains(Role.DURATION)
                          || each.heading.hasWordIn("work"))
              .thenComparing(column -> column.is(Role.UNKNOWN));
      Collections.max(possible, likelihood)
          .askRole("may hold the durations", Role.DURATION, Role.TIME_PER_PIECE);
    }
  }

  private static boolean speaksOfWork(Candidate column) {
    List<String> words = column.heading.words();
    return column.cells.isNumeric()
        && !column.heading.hasRest()
        && Holds.WORK.takes(column.unit)
        && !words.isEmpty()
        && (column.unit.isTime() || !column.says("run work"))
        && Words.list("work").containsAll(words);
  }

  /**
   * Without a machine, a column of operations names the tasks or else the stages. Returns the
   * latter.
   */
  private static @Nullable Candidate proposeLabel(Draft sheet) {
    Candidate label = MachineColumns.label(sheet);
    if (label == null) {
      return null;
    } else if (!sheet.has(Role.JOB, Role.ID) && label.cells.index == 0 && label.cells.isUnique()) {
      sheet.names = new RowNames(sheet.table, List.of(label.take(Role.JOB).cells), false);
      return null;
    } else if (!label.isStated()
        && label.cells.words == 0
        && label.cells.isUnique()
        && sheet.table.size() > 1
        && !JobColumns.repeat(sheet)) {
      label.ask(
          "numbers the rows, and no column names a machine",
          label.as(Role.ID, "for a list of tasks"),
          label.as(Role.MACHINE, ""));
      return null;
    }
    return label.assume(Role.MACHINE_NAME, "names the machines, since no other does");
  }

  static void askForMachines(Draft sheet) {
    if (sheet.inquiry.settings.machines().isEmpty() && sheet.inquiry.places.isEmpty()) {
      String hint = "where " + sheet.table.size() + " lets all tasks run at once";
      List<Answer> answers = List.of(Answer.setting("machines", Statement.NUMBER, hint));
      String reason = "is a task list, which does not say how many machines there are";
      String unless = ", unless a column names them";
      sheet.inquiry.askLater(
          () ->
              new Question(
                  "", "", "", reason + (sheet.has(Role.MACHINE) ? unless : ""), "", answers));
    }
  }

  /** The rows of an operation that repeats are a choice of machines, not a job's route. */
  private static void askForJobs(Draft sheet) {
    Candidate likeliest =
        sheet.first(
            column ->
                column.is(Role.UNKNOWN, Role.UNCLEAR, Role.ROUTE, Role.CUSTOMER)
                    || (column.is(Role.OPERATION) && !column.cells.repeats()));
    if (likeliest == null) {
      throw sheet.table.header.error("no column names the jobs; add one headed 'job'");
    }
    likeliest.askRole("may name the jobs, as no other does", List.of(likeliest.as(Role.JOB, "")));
  }

  static void proposeSetup(Draft sheet) {
    Candidate setup = sheet.one(Role.SETUP);
    if (setup != null
        && !setup.isStated()
        && sheet.has(Role.FAMILY)
        && (!sheet.inquiry.hasSetups || setup.says("changeover"))) {
      setup.ask(
          "stands beside a column of families",
          setup.as(Role.FAMILY_SETUP, "if it is needed only when the family changes"),
          setup.as(Role.SETUP, "if every operation needs it"));
    } else if (setup != null) {
      setup.take();
    }
  }

  /**
   * A wait that no first operation has lies before its row, and one that no last has lies after.
   */
  private static void settleSide(Draft sheet, Candidate column) {
    Predicate<Row> waits = row -> column.cells.text(row).matches(".*[1-9].*");
    List<List<Row>> jobs = StepColumns.routes(sheet);
    boolean first = jobs.stream().anyMatch(rows -> waits.test(rows.get(0)));
    boolean last = jobs.stream().anyMatch(rows -> waits.test(rows.get(rows.size() - 1)));
    if (column.is(Role.WAIT)
        ? first == last && sheet.table.rows().anyMatch(waits)
        : !column.isStated() && first && column.says("min minimum")) {
      // Beside predecessors, a lag is that of their links.
      boolean isLag = column.says("lag") && sheet.has(Role.PREDECESSORS);
      column.ask(
          "may lie before or after the operation of its row",
          column.as(isLag ? Role.WAIT_BEFORE : Role.WAIT_AFTER, ""),
          column.as(isLag ? Role.WAIT_AFTER : Role.WAIT_BEFORE, ""));
    } else if (column.is(Role.WAIT)) {
      column.assume(
          first ? Role.WAIT_AFTER : Role.WAIT_BEFORE,
          "lies " + (first ? "after" : "before") + " the operation of its row");
    } else {
      column.take();
    }
  }
}
