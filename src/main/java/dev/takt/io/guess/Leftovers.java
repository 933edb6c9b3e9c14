package dev.takt.io.guess;

import dev.takt.io.cells.Column;
import dev.takt.io.cells.Lists;
import dev.takt.io.cells.TimeUnit;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Holds;
import dev.takt.io.mapping.Mapping.Basis;
import dev.takt.io.mapping.Question.Answer;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.SheetShape;
import dev.takt.io.mapping.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The columns that a sheet's shape has not claimed. Each takes the role that its heading means, is
 * plainly harmless by its cells as well as its heading, or is asked about.
 */
final class Leftovers {
  private static final Pattern BETWEEN = Pattern.compile("\\s*[,;|/+&]\\s*");

  private static final Pattern LINK_TYPE =
      Pattern.compile(
          "(?i)(?:(?:[fs]{2}|(?:start|finish)[ -]?(?:to)?[ -]?(?:start|finish))(?:[^\\p{L},;][^,;]{0,20}+)?[,; ]{0,2}){1,50}+");

  /** The roles that a column gets only from its sheet's shape, or from a look at its cells. */
  private static final Pattern CLAIMED =
      Pattern.compile(
          "job|id|stage|machine.*|eligible-machine|step|operation|route|unit|resource|amount|quantity|batch-size|wait-.*|ignore");

  private final Draft sheet;
  private final boolean isMatrix;
  private final Map<String, Integer> positions = new HashMap<>();

  private Leftovers(Draft sheet) {
    this.sheet = sheet;
    isMatrix = sheet.shape == SheetShape.ROW_PER_JOB || sheet.shape == SheetShape.ROW_PER_STAGE;
  }

  static void settle(Draft sheet) {
    if (sheet.shape != SheetShape.ROW_PER_STAGE) {
      if (sheet.roles().contains(Role.RESOURCE)) {
        ResourceColumns.propose(sheet);
      }
      takeHeaded(
          sheet,
          role ->
              !CLAIMED.matcher(role.name()).matches()
                  && Vocabulary.of(role, sheet.kind).holds() != Holds.WORK);
    }
    Leftovers leftovers = new Leftovers(sheet);
    sheet.unstated(each -> each.is(Role.UNKNOWN, Role.UNCLEAR)).forEach(leftovers::takeIfLinkedTo);
    sheet.open(column -> true).forEach(leftovers::judge);
  }

  /**
   * Gives those roles of the sheet that pass the test to the columns that are stated or headed so.
   */
  static void takeHeaded(Draft sheet, Predicate<Role> test) {
    for (Role role : sheet.roles().stream().filter(test).toList()) {
      boolean isMany = Vocabulary.of(role, sheet.kind).isMany() && !sheet.kind.isSite();
      for (Candidate column :
          isMany ? sheet.open(role) : Stream.ofNullable(sheet.one(role)).toList()) {
        Column cells = column.cells;
        if (!column.isStated()
            && column.holds().isNumber()
            && !cells.hasNumbers()
            && !cells.anyMatch(cell -> cell.matches(".*\\d.*"))
            && !cells.allMatch(Words::saysNothing)) {
          column.askRole("holds words, where " + role + " needs numbers or dates");
        } else {
          column.take();
        }
      }
    }
  }

  /** Links may name the rows by a code that has a column of its own, under any heading. */
  private void takeIfLinkedTo(Candidate codes) {
    if (codes.cells.words < sheet.table.size() || !codes.cells.isUnique()) {
      return;
    }
    Predicate<String> isCode = codes.cells.values()::contains;
    for (Candidate other : sheet.columns) {
      if ((other.holds() == Holds.LINKS || (other.isOpen() && other.is(Role.UNKNOWN, Role.UNCLEAR)))
          && other != codes
          && other.cells.words > 0
          && other.cells.allMatch(cell -> Lists.links(cell, isCode).stream().allMatch(isCode))
          && other.cells.anyMatch(isCode.and(cell -> !sheet.names.groups().containsKey(cell)))
          && sheet.table.find(row -> other.cells.text(row).equals(codes.cells.text(row))) == null) {
        codes.assume(Role.ID, "names the rows for " + other.quoted());
        return;
      }
    }
  }

  private void judge(Candidate column) {
    Column cells = column.cells;
    boolean mayLink = cells.words > 0 || column.is(Role.UNKNOWN, Role.UNCLEAR, Role.ID);
    if (column.isStated() && column.is(Role.IGNORE, Role.ID)) {
      column.leaveOut("as asked", Basis.STATED);
    } else if (column.is(Role.NODE)) {
      column.ask(
          "links the tasks as the arcs of a network",
          "list each task's predecessors instead",
          column.ignored("to drop the links"));
    } else if (column.isStated()) {
      String remedy =
          isMatrix
              ? "give each operation a row, with its job, machine and duration"
              : "see whether another column has that role, or it belongs on another sheet";
      column.ask(misfit(column), remedy, column.ignored(""));
    } else if (sheet.has(Role.PREDECESSORS, Role.PREDECESSORS_OR_DONE, Role.SUCCESSORS)
        && cells.allMatch(cell -> LINK_TYPE.matcher(cell).matches())
        && !cells.allMatch(cell -> Words.key(cell).matches("fs|finish(to)?start"))) {
      column.ask(
          "holds the types of links",
          "write each behind its task, as in 3SS+2d",
          column.ignored("to let each task wait for the other's end"));
    } else if (mayLink && cells.dates == 0 && !column.is(Role.PRIORITY) && askIfLinks(column)) {
      return;
    } else if (sheet.inquiry.namesStagesHere()) {
      column.leaveOut("not among the named stages", Basis.STATED);
    } else if (column.is(Role.IGNORE, Role.TOTAL, Role.CUSTOMER)) {
      judgeNote(column);
    } else if (column.is(Role.PRIORITY)) {
      judgePriority(column);
    } else if (column.is(Role.MISPLACED)) {
      column.ask(
          "states a rule that is read elsewhere",
          "put blocking and downtime on the template's sheets, and write no-wait as a 'max wait' of 0",
          column.ignored(""));
    } else if (column.is(Role.MACHINE_COUNT)) {
      Answer ignore = column.ignored("if they are stated elsewhere");
      column.ask("counts machines", "state them on a sheet 'Machines'", ignore);
    } else if (column.is(Role.UNIT)
        && !cells.isNumeric()
        && !column.says("unit")
        && cells.allMatch(cell -> TimeUnit.named(cell) == null)) {
      column.leaveOut("no unit of time", Basis.GUESS);
    } else if (cells.dates > 0) {
      boolean isStart = column.is(Role.START) || column.heading.hints().contains(Role.RELEASE);
      Role[] likely = {
        isStart ? Role.RELEASE : Role.DUE, Role.DUE, Role.RELEASE, Role.DEADLINE, Role.FIXED_START
      };
      column.askRole("has dates of unknown meaning", likely);
    } else if (2 * (cells.numbers + cells.attempts) >= cells.filled()) {
      judgeNumbers(column);
    } else {
      judgeWords(column);
    }
  }

  private static String misfit(Candidate column) {
    return "cannot be the " + column.role() + " in a sheet of this shape";
  }

  private static void judgeNote(Candidate column) {
    if (!column.says("status state")) {
      column.leaveOut(column.is(Role.TOTAL) ? "a total" : "a note", Basis.HEADING);
      return;
    }
    for (String status : column.cells.values()) {
      if (Words.isIn("done", status) || Words.isIn("on-hold", status)) {
        column.ask(
            "marks some rows as " + Words.quoted(status),
            column.as(Role.DONE, "to leave those out"),
            column.ignored("to schedule every row"));
        return;
      }
    }
    column.leaveOut("no row is done", Basis.GUESS);
  }

  private void judgePriority(Candidate column) {
    if (!sheet.inquiry.weighs()
        || sheet.has(Role.WEIGHT, Role.RANK)
        || column.cells.values().size() < 2) {
      column.leaveOut("the objective has no use for it", Basis.GUESS);
      return;
    }
    column.ask(
        "may or may not weigh the jobs in the objective",
        "add a column 'weight'",
        column.as(
            Role.RANK,
            column.cells.words > 0 ? "if the more urgent weigh more" : "if 1 is the most urgent"),
        column.as(Role.WEIGHT, "if a larger number matters more"),
        column.ignored("to weigh all alike"));
  }

  /** Cells that name other rows are links between jobs, under any heading. */
  private boolean askIfLinks(Candidate column) {
    Map<String, Integer> position = positions();
    Predicate<String> isName = position::containsKey;
    Function<String, Stream<String>> named =
        cell -> Lists.links(cell, isName).stream().map(link -> Lists.linked(link, isName));
    if (!column.cells.anyMatch(cell -> named.apply(cell).anyMatch(isName))) {
      return false;
    }
    // The cells that name earlier jobs, later ones, and anything else.
    int[] counts = new int[3];
    sheet.names.forEach(
        (job, row) -> {
          int own = position.getOrDefault(job, 0);
          List<Integer> others =
              named
                  .apply(column.cells.text(row))
                  .map(name -> position.getOrDefault(name, own))
                  .toList();
          if (!others.isEmpty()) {
            counts[others.contains(own) ? 2 : others.get(0) < own ? 0 : 1]++;
          }
        });
    int links = counts[0] + counts[1];
    // Small numbers are the names of numbered jobs by chance, but then each row has one.
    if (column.cells.words > 0
        ? links > counts[2]
        : counts[2] == 0 && links > 0 && links < sheet.table.size()) {
      Role likeliest = counts[0] >= counts[1] ? Role.PREDECESSORS : Role.SUCCESSORS;
      Role machine = sheet.lacksMachines ? Role.MACHINE : Role.UNKNOWN;
      column.askRole(
          "names other jobs",
          likeliest,
          Role.PREDECESSORS,
          Role.SUCCESSORS,
          Role.EXCLUDES,
          machine);
    }
    return column.isAsked();
  }

  /** The place of each job in the sheet, by each of its names. */
  private Map<String, Integer> positions() {
    if (positions.isEmpty()) {
      sheet.names.forEach((job, row) -> positions.putIfAbsent(job, positions.size()));
      for (Candidate id : sheet.all(Role.ID, Role.ROW_ID)) {
        if (id.isUsed()) {
          sheet.names.forEach(
              (job, row) -> positions.putIfAbsent(id.cells.text(row), positions.get(job)));
        }
      }
      positions.remove("");
    }
    return positions;
  }

  private void judgeNumbers(Candidate column) {
    if (column.title().isEmpty() && column.cells.rises) {
      column.leaveOut("row numbers", Basis.GUESS);
      return;
    } else if (column.cells.words > 0
        && JobColumns.describes(sheet, column)
        && !sheet.inquiry.mindsFamilies()) {
      column.leaveOut("a note", Basis.GUESS);
      return;
    }
    String reason = isMatrix ? "may or may not be a stage" : "has numbers of unknown meaning";
    if (column.is(Role.UNCLEAR)
        && column.heading.hints().equals(List.of(Role.IGNORE))
        && !column.says("id")) {
      List<Answer> answers =
          List.of(column.ignored(Answer.NO_BEARING), column.as(Role.STAGE_TIME, ""));
      column.askRole(reason, answers.subList(0, isMatrix ? 2 : 1));
      return;
    }
    List<Role> likely =
        new ArrayList<>(
            switch (column.role().name()) {
              case "start" -> List.of(Role.RELEASE, Role.FIXED_START);
              case "end" -> List.of(Role.DUE, Role.DEADLINE);
              case "job", "id" -> List.of(isMatrix ? Role.ID : Role.STEP);
              case "wait" -> List.of(Role.WAIT_AFTER);
              case "setup", "duration", "time-per-piece" -> List.of(column.role());
              default -> List.<Role>of();
            });
    likely.addAll(column.heading.hints());
    likely.remove(Role.IGNORE);
    if (column.cells.index == 0 && column.cells.rises) {
      likely.add(0, Role.ID);
    } else if (sheet.lacksMachines
        && column.cells.repeats()
        && (likely.isEmpty() || likely.contains(Role.STEP))) {
      likely.add(0, Role.MACHINE);
    }
    if (isMatrix) {
      likely.add(Role.STAGE_TIME);
    } else if (likely.stream().allMatch(Role.MACHINE::equals)) {
      likely.add(column.says("time") || column.unit.isTime() ? Role.WAIT_AFTER : Role.UNKNOWN);
      likely.addAll(List.of(Role.DUE, Role.RELEASE, Role.WEIGHT, Role.QUANTITY, Role.SETUP));
    }
    column.askRole(reason, likely.toArray(Role[]::new));
  }

  private void judgeWords(Candidate column) {
    Column cells = column.cells;
    List<String> stages = sheet.all(Role.STAGE_TIME).stream().map(Candidate::title).toList();

    if (isMatrix
        && stages.size() > 1
        && cells.allMatch(cell -> stages.containsAll(Lists.route(cell, stages::contains)))) {
      column.askRole("names the stages", Role.ROUTE);
    } else if (!Vocabulary.of(column.role(), sheet.kind).sheets().isEmpty()
        && !column.is(Role.JOB, Role.ID, Role.UNIT)
        && !(isMatrix && column.is(Role.OPERATION))) {
      column.askRole(misfit(column));
    } else if (column.is(Role.UNCLEAR)
        && !column.heading.hints().isEmpty()
        && column.heading.series().is(Role.UNCLEAR)
        && !column.heading.hints().get(0).is(Role.IGNORE)) {
      column.askRole("has a heading that is understood only in part");
    } else if (JobColumns.describes(sheet, column)
        && !sheet.inquiry.mindsFamilies()
        && !(sheet.lacksMachines && column.says("type class category"))) {
      column.leaveOut("a note", Basis.GUESS);
    } else {
      judgeText(column);
    }
  }

  /** Text that no two jobs share cannot tie them to one machine or resource. */
  private void judgeText(Candidate column) {
    Column cells = column.cells;
    Map<String, String> firstJob = new HashMap<>();
    List<String> shared = new ArrayList<>();
    sheet.names.forEach(
        (job, row) -> {
          for (String part :
              shared.isEmpty() ? BETWEEN.split(cells.text(row), -1) : new String[0]) {
            if (!Words.saysNothing(part)
                && !job.equals(firstJob.computeIfAbsent(part, key -> job))) {
              shared.add(part);
            }
          }
        });
    if (shared.isEmpty() && cells.allMatch(Words::isFlag)) {
      column.askRole("says yes or no, to an unknown effect");
    } else if (shared.isEmpty() && (!sheet.lacksMachines || JobColumns.isOfJob(sheet, column))) {
      sheet.assume("The column %s has no bearing on the schedule.", column.quoted());
      column.leaveOut("text that no two jobs share", Basis.GUESS);
    } else {
      boolean mayRun = sheet.lacksMachines || (!isMatrix && sheet.has(Role.STAGE));
      boolean leads = sheet.names.columns().stream().anyMatch(names -> cells.index < names.index);
      column.askRole(
          "has text that repeats, such as "
              + Words.quoted(shared.isEmpty() ? cells.example : shared.get(0)),
          mayRun ? Role.MACHINE : Role.UNKNOWN,
          Role.RESOURCE,
          sheet.inquiry.mindsFamilies() ? Role.FAMILY : Role.UNKNOWN,
          leads && !isMatrix ? Role.JOB : Role.UNKNOWN);
    }
  }
}
