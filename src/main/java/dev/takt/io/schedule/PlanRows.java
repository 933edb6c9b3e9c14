package dev.takt.io.schedule;

import dev.takt.factory.Clock;
import dev.takt.io.cells.NumberNotation;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.schedule.PlanTimes.Stated;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.replan.PlanRow;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns the rows of a schedule's sheet into operations. Where a row says one thing in several
 * cells, those that differ from what Takt wrote count, and they must agree. In a row that Takt did
 * not write, that is all of them.
 */
final class PlanRows {
  private static final int LISTED_EDITS = 10;

  /** A machine as a row gives it: by its number from 1, its name, both or neither. */
  private record Machine(@Nullable Integer number, String name, boolean edited) {}

  private final Problem problem;
  private final PlanColumns columns;
  private final PlanNames names;
  private final PlanTimes times;
  private final StatedOperations operations;
  private final Violations violations;
  private final List<String> edits = new ArrayList<>();
  private long edited;
  private @Nullable String renumbered;

  PlanRows(
      Problem problem,
      PlanColumns columns,
      PlanNames names,
      PlanTimes times,
      StatedOperations operations,
      Violations violations) {
    this.problem = problem;
    this.columns = columns;
    this.names = names;
    this.times = times;
    this.operations = operations;
    this.violations = violations;
  }

  void read(Row row) {
    if (NumberNotation.whole(row.cell(columns.format)) > ResultSheets.FORMAT) {
      throw row.error(
          "has the format "
              + row.cell(columns.format)
              + ", which is from a later release; update Takt");
    }
    String job = names.job(row.verbatim(columns.job));
    if (ActualRows.skips(row, columns)
        && columns.starts.stream().allMatch(column -> row.cell(column).isEmpty())) {
      operations.statesFacts = true;
      return;
    }
    String stage = stage(row);
    Written written = written(row, job, stage);
    Machine machine = machine(row, problem.stageIndex(stage), written);
    Stated moved =
        agreed(row, times.starts(row, written), written == null ? null : written.start());
    BigDecimal start = moved != null ? moved.time() : Objects.requireNonNull(written).start();
    Stated givenEnd =
        agreed(row, times.ends(row, written, start), written == null ? null : written.end());
    BigDecimal end = givenEnd == null ? null : givenEnd.time();
    if (written != null) {
      if (moved != null || machine.edited) {
        noteEdit(row, job, stage, moved, machine);
      } else if (end == null
          && (operations.plan != null
              || columns.ends.stream().anyMatch(at -> !row.cell(at).isEmpty()))) {
        // The end as written shows whether the problem's durations have changed since.
        end = written.end();
      }
      // A check compares the end with the problem's duration, but a replan takes that duration.
      if (givenEnd != null
          && operations.plan != null
          && !givenEnd.shows(start.add(written.end()).subtract(written.start()))) {
        refuse(
            row,
            givenEnd.column(),
            StatedOperations.END_REMEDY + ", or report it under 'actual end'");
      }
      checkDerived(row, written);
    }
    operations.add(
        new StatedOperations.Stated(
            row.place(),
            job,
            stage,
            machine.number,
            start,
            end,
            row.cell(columns.operation),
            machine.name,
            "",
            written == null ? -1 : written.visit(),
            choices(row),
            history(row, written, written != null && (moved != null || machine.edited))));
  }

  private StatedHistory history(Row row, @Nullable Written written, boolean isEdited) {
    if (operations.plan != null && operations.plan.now == null) {
      operations.plan.now = number(row, columns.now);
    }
    if (!row.cell(columns.keep).isEmpty() && !Words.isFlag(row.cell(columns.keep))) {
      throw row.error(
          "the column 'keep' has %s; write yes, or clear it", Words.quoted(row.cell(columns.keep)));
    }
    boolean isRead = operations.plan != null;
    return new StatedHistory(
        row.cell(columns.step),
        row.cell(columns.family).isEmpty() || !isRead
            ? null
            : names.family(row.verbatim(columns.family)),
        !isRead
            ? null
            : written != null
                ? written.setup()
                : columns.format >= 0 && columns.setup < 0
                    ? BigDecimal.ZERO
                    : number(row, columns.setup),
        PlanRow.Status.named(row.cell(columns.status)),
        isRead ? number(row, columns.rest) : null,
        isRead ? number(row, columns.resumes) : null,
        Words.isIn("yes", row.cell(columns.keep)),
        isEdited);
  }

  private @Nullable BigDecimal number(Row row, int column) {
    return row.cell(column).isEmpty() ? null : times.number(row, column).time();
  }

  private StatedChoices choices(Row row) {
    long mode = NumberNotation.whole(row.cell(columns.mode));
    if (problem.hasModes()
        && !row.cell(columns.mode).isEmpty()
        && (mode < 0 || mode > Integer.MAX_VALUE)) {
      throw row.error(
          "the mode is " + Words.quoted(row.cell(columns.mode)) + "; give its number, from 1");
    }
    return problem.isBare()
        ? StatedChoices.NONE
        : new StatedChoices(
            mode < 0 || !problem.hasModes() ? null : Integer.valueOf((int) mode),
            StatedChoices.names(row.cell(columns.members), problem),
            row.cell(columns.setupStart).isEmpty() || !problem.hasSetupNeeds()
                ? null
                : times.number(row, columns.setupStart).time(),
            StatedChoices.names(row.cell(columns.setupMembers), problem));
  }

  private void noteEdit(
      Row row, String job, String stage, @Nullable Stated moved, Machine machine) {
    if (edited++ < LISTED_EDITS) {
      Object name = machine.number == null ? machine.name : machine.number;
      edits.add(
          "%s: job '%s' at stage '%s' now %s%s"
              .formatted(
                  row.place(),
                  job,
                  stage,
                  moved == null ? "runs" : "starts at " + text(moved),
                  machine.edited ? " on machine '" + name + "'" : ""));
    }
  }

  /** Says what was understood. */
  void report(Consumer<String> notes) {
    edits.forEach(notes);
    if (edited > LISTED_EDITS) {
      notes.accept((edited - LISTED_EDITS) + " more rows were edited");
    }

    if (renumbered != null) {
      notes.accept(
          renumbered
              + ": the machine's number and name differ, and the name counts; to go by the number, clear the name");
    }
    if (times.skippedDates) {
      notes.accept(
          "the dates are not read, since the problem has no clock; add one with --from and --unit");
    }
  }

  private String stage(Row row) {
    boolean given = !row.cell(columns.stage).isEmpty();
    String stage = names.stage(row.verbatim(columns.stage));
    if (problem.stageIndex(stage) >= 0 || (operations.plan != null && isAsWritten(row))) {
      return stage;
    } else if (!given && problem.stages() == 1) {
      return problem.stageName(0);
    }
    int column =
        given
            ? columns.stage
            : row.cell(columns.machineName).isEmpty() ? columns.machine : columns.machineName;
    int found = names.stageOfMachine(row, column);
    if (found < 0 && !given) {
      throw row.error(
          (row.cell(column).isEmpty()
                  ? "has no stage"
                  : "no stage or machine is named " + Words.quoted(row.cell(column)))
              + "; give the operation's stage in a column 'stage'");
    }
    return found < 0 ? stage : problem.stageName(found);
  }

  private boolean isAsWritten(Row row) {
    Written written = Written.parse(row.cell(columns.written));
    return written != null
        && written
            .jobAndStage()
            .equals(Written.fingerprint(row.cell(columns.job), row.cell(columns.stage)));
  }

  /** Null unless Takt wrote this row, for this job and stage. */
  private @Nullable Written written(Row row, String job, String stage) {
    Written written = Written.parse(row.cell(columns.written));
    if (written == null) {
      return null;
    }
    Clock then = written.clock();
    Clock now = problem.clock().orElse(null);
    if (then != null && now != null && !then.equals(now)) {
      throw row.error(
          "the plan counts %s from %s, but the problem %s from %s; keep the clock that it was made with, with --from %2$s --unit %1$s"
              .formatted(then.unit(), then.start(), now.unit(), now.start()));
    } else if (written.jobAndStage().equals(Written.fingerprint(job, stage)) || isAsWritten(row)) {
      return written;
    } else if (operations.plan != null
        && (problem.jobIndex(job) < 0 || problem.stageIndex(stage) < 0)) {
      // A replan would take it for work that is gone.
      violations.add(
          "%s was changed to job '%s' at stage '%s', which the problem lacks; correct the name, or delete the row"
              .formatted(row.place(), job, stage));
    }
    return null;
  }

  private Machine machine(Row row, int stage, @Nullable Written written) {
    if (stage < 0) {
      return new Machine(null, row.cell(columns.machineName), false);
    }
    String cell = row.cell(columns.machine);
    long stated = NumberNotation.whole(cell);
    String name = names.machine(stage, row.verbatim(columns.machineName));
    String other = names.machine(stage, row.verbatim(columns.machine));
    boolean isName =
        problem.machineIndex(stage, other) >= 0 && (stated < 1 || stated > problem.machines(stage));
    Integer number = null;
    if (isName && (written == null || stated != written.machine())) {
      number = problem.machineIndex(stage, other) + 1;
    } else if (stated >= 0
        && stated <= Integer.MAX_VALUE
        && !(columns.stage < 0 && problem.stages() > 1 && name.isEmpty())) {
      number = (int) stated;
    } else if (!cell.isEmpty()
        && !names.stage(row.verbatim(columns.machine)).equals(problem.stageName(stage))) {
      throw noMachine(row, stage);
    }
    if (name.isEmpty() && number == null) {
      // The column 'stage' may have named the machine.
      String inStage = names.machine(stage, row.verbatim(columns.stage));
      name =
          problem.stageIndex(inStage) < 0 && problem.machineIndex(stage, inStage) >= 0
              ? inStage
              : "";
    }
    boolean newNumber = written != null && number != null && number != written.machine();
    if (newNumber && (stated == 0 || stated > problem.machines(stage)) && !isName) {
      // A replan would drop such a hint without a word.
      throw noMachine(row, stage);
    }
    boolean newName =
        written != null
            && !name.isEmpty()
            && !Written.checksum(name).equals(written.machineName())
            && !Written.checksum(row.cell(columns.machineName)).equals(written.machineName());
    int named = problem.machineIndex(stage, name) + 1;
    if (newNumber != newName) {
      return newNumber ? new Machine(number, "", true) : new Machine(null, name, true);
    } else if (operations.plan != null && number != null && !name.isEmpty() && named != number) {
      if (newName) {
        violations.add(StatedOperations.twoMachines(row.place(), number, name));
      } else if (written == null && named > 0 && renumbered == null) {
        renumbered = row.place();
      }
    }
    return new Machine(number, name, newNumber);
  }

  private InputException noMachine(Row row, int stage) {
    return row.error(
        "stage '%s' has no machine %s; give its name or its number within the stage, from 1"
            .formatted(problem.stageName(stage), Words.quoted(row.cell(columns.machine))));
  }

  /** The time that the edited cells give, or null if there are none. */
  private @Nullable Stated agreed(Row row, List<Stated> cells, @Nullable BigDecimal written) {
    Stated first = null;
    for (Stated cell : cells) {
      if (written != null && cell.shows(written)) {
        continue;
      }
      if (first == null) {
        first = cell;
      } else if (!cell.shows(first.time())) {
        violations.add(
            "%s has the %s %s, but %s is %s; clear the one that is not meant, or keep the clock that the plan was made with"
                .formatted(
                    row.place(),
                    columns.heading(first.column()),
                    first.date() == null ? operations.when(first.time()) : first.date(),
                    columns.heading(cell.column()),
                    text(cell)));
      }
    }
    return first;
  }

  private void checkDerived(Row row, Written written) {
    String remedy = "it comes from the problem, so change it there, and clear this cell";
    if (!row.cell(columns.setup).isEmpty()
        && !times.number(row, columns.setup).shows(written.setup())) {
      refuse(row, columns.setup, remedy);
    }
    for (int column : List.of(columns.operation, columns.step)) {
      String before = column == columns.step ? written.step() : written.operation();
      if (!row.cell(column).isEmpty() && !Written.fingerprint(row.cell(column)).equals(before)) {
        refuse(row, column, remedy);
      }
    }
  }

  private void refuse(Row row, int column, String remedy) {
    violations.add(
        "%s has its %s changed to %s; %s"
            .formatted(
                row.place(), columns.heading(column), Words.quoted(row.cell(column)), remedy));
  }

  private static String text(Stated cell) {
    return cell.date() == null ? cell.time().toPlainString() : cell.date().toString();
  }
}
