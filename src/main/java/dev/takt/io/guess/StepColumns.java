package dev.takt.io.guess;

import dev.takt.io.cells.Lists;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Question.Answer;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.StepOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds what orders a job's rows, and asks before rows that may be different work become one. */
final class StepColumns {
  private static final Role[] STEPS = Role.steps();

  private StepColumns() {}

  static boolean isNumbered(Candidate column) {
    return column.cells.words == 0 || StepOrder.isNumbered(column.cells.values());
  }

  /** Each job's rows, in the order of their steps. */
  static List<List<Row>> routes(Draft sheet) {
    List<Candidate> steps = sheet.all(STEPS);
    return sheet.names.groups().values().stream()
        .map(rows -> steps.isEmpty() ? rows : StepOrder.sorted(steps.get(0).cells, rows))
        .toList();
  }

  static void propose(Draft sheet, List<Candidate> machines) {
    Candidate step = find(sheet, STEPS);
    Candidate name = find(sheet, Role.OPERATION);
    // Numbers under 'operation' are steps, and words under 'step' are names.
    if (step == null && name != null && !name.isStated() && name.cells.words == 0) {
      step = name;
      name = null;
    } else if (step != null && name == null && !step.isStated() && !isNumbered(step)) {
      name = step;
      step = null;
    }
    Optional.ofNullable(step)
        .ifPresent(column -> column.take(column.is(STEPS) ? column.role() : Role.STEP));
    Optional.ofNullable(name).ifPresent(column -> column.take(Role.OPERATION));
    Map<String, List<Row>> jobs =
        new LinkedHashMap<>(sheet.names.continues() ? sheet.names.groups() : Map.of());
    jobs.values().removeIf(rows -> rows.size() < 2);
    Candidate key = step == null ? name : step;
    if (key != null) {
      jobs.forEach((job, rows) -> checkOrder(key, job, rows));
      boolean sideBySide = false;
      for (Map.Entry<String, List<Row>> job : jobs.entrySet()) {
        sideBySide |= checkJoins(sheet, key, machines, job.getKey(), job.getValue());
      }
      if (sideBySide && !key.isAsked()) {
        key.assume(
            Role.SIDE_BY_SIDE, "has steps with different operations, which run side by side");
      }
    }
    if (step == null && !jobs.isEmpty() && !sheet.has(Role.ELIGIBLE_MACHINE)) {
      Candidate machine = machines.size() == 1 ? machines.get(0) : null;
      if (name == null
          && machine != null
          && machine.is(Role.MACHINE)
          && !machine.isStated()
          && machine.heading.hasWordIn("choice")
          && machine.cells.allMatch(cell -> Lists.parts(Lists.ANY, cell).size() == 1)) {
        machine.ask(
            "may or may not be a route",
            machine.as(Role.ELIGIBLE_MACHINE, "if a job needs just one of its machines"),
            machine.as(Role.MACHINE, "if it passes them all in turn"));
      } else {
        assumeOrderOfRows(sheet);
      }
    }
  }

  static void assumeOrderOfRows(Draft sheet) {
    sheet.assume("A job's operations run in the order of their rows.");
  }

  private static @Nullable Candidate find(Draft sheet, Role... roles) {
    Candidate open = MachineColumns.oneOfPair(sheet, roles);
    return open != null ? open : sheet.all(roles).stream().findFirst().orElse(null);
  }

  /** Numbers in names such as O2 and O1, or under 'operation id', may or may not order the rows. */
  private static void checkOrder(Candidate key, String job, List<Row> rows) {
    boolean mayOrder =
        key.is(Role.OPERATION)
            ? Lists.areNumberedAlike(rows.stream().map(key.cells::text).toList())
            : key.heading.role().is(Role.OPERATION) && key.says("id code");
    if (!key.isStated() && mayOrder && !StepOrder.sorted(key.cells, rows).equals(rows)) {
      key.ask(
          "is not in rising order in job " + Words.quoted(job),
          key.as(Role.STEP, "if its numbers order the operations"),
          key.as(Role.OPERATION, "if the rows do"));
    }
  }

  /**
   * Rows with one step, or neighbours with one name, are a choice of machines if they are one work.
   * Returns whether some are plainly different work.
   */
  private static boolean checkJoins(
      Draft sheet, Candidate key, List<Candidate> machines, String job, List<Row> rows) {
    boolean hasOtherWork = false;
    Function<Row, List<String>> places =
        row -> machines.stream().map(column -> column.cells.text(row)).toList();
    for (List<Row> same :
        key.is(Role.STEP, Role.OPERATION) ? StepOrder.of(key.cells, rows) : List.<List<Row>>of()) {
      String step = key.cells.text(same.get(0));
      long different = same.stream().map(places).distinct().count();
      if (same.size() < 2 || step.isEmpty() || (key.is(Role.OPERATION) && different == 1)) {
        continue;
      }
      String twice = "has " + Words.quoted(step) + " twice in job " + Words.quoted(job);
      Answer choice = key.as(Role.CHOICE_STEP, "if the rows are a choice of machines");
      String inTurn = "if they run in the order of the rows";
      boolean describesOtherWork =
          sheet.columns.stream().anyMatch(each -> mayNameWork(each) && each.cells.differsIn(same));
      boolean areApart =
          rows.indexOf(same.get(same.size() - 1)) - rows.indexOf(same.get(0)) >= same.size();
      // A spreadsheet stores the step 1.10 as 1.1.
      boolean mayLackZero = areApart && step.matches("\\d+[.,]\\d");
      if (key.is(Role.OPERATION) && areApart) {
        if (!key.isStated()) {
          key.ask(
              twice + ", in rows apart and on different machines",
              key.as(Role.STEP, "if those are a choice of machines for one operation"),
              key.as(Role.OPERATION, inTurn));
        }
      } else if (key.is(Role.STEP)
          && !key.isStated()
          && !mayLackZero
          && different == same.size()
          && areOtherWork(sheet, same)) {
        hasOtherWork = true;
      } else if (key.is(Role.STEP)
          ? describesOtherWork || mayLackZero || different < same.size()
          : describesOtherWork && !key.isStatedHere()) {
        key.ask(
            twice + ", for what may be different work",
            "number the steps apart",
            key.as(Role.SIDE_BY_SIDE, "if they run side by side"),
            choice,
            key.ignored(inTurn));
      } else if (key.is(Role.OPERATION) || !sheet.has(Role.OPERATION)) {
        sheet.assume("Rows of a job with the same %s are a choice of machines.", key.quoted());
      }
    }
    return hasOtherWork;
  }

  /** Whether the rows name operations that have no word in common, and split no quantity. */
  private static boolean areOtherWork(Draft sheet, List<Row> same) {
    List<Candidate> names = sheet.all(Role.OPERATION);
    List<List<String>> words =
        names.isEmpty()
            ? List.of()
            : same.stream()
                .map(row -> Words.split(names.get(0).cells.text(row)).stream().distinct().toList())
                .toList();
    List<String> all = words.stream().flatMap(List::stream).toList();
    return !words.isEmpty()
        && words.stream().noneMatch(List::isEmpty)
        && Set.copyOf(all).size() == all.size()
        && sheet.all(Role.QUANTITY).stream().noneMatch(column -> column.cells.differsIn(same));
  }

  private static boolean mayNameWork(Candidate column) {
    boolean describes =
        column.is(Role.UNKNOWN, Role.JOB) || column.heading.hasWordIn("description");
    return column.is(Role.QUANTITY)
        || (column.cells.words > 0
            && (column.is(Role.OPERATION)
                || (describes && column.isOpen() && !column.isStatedHere())));
  }
}
