package dev.takt.io;

import dev.takt.io.Sheet.Row;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** The optional columns about a whole job, in any shape of sheet. */
final class JobColumns {
  static final List<Role> ROLES =
      List.of(Role.RELEASE, Role.DUE, Role.DEADLINE, Role.WEIGHT, Role.AFTER, Role.EXCLUDES);

  private final Headed table;
  private final Notation notation;
  private final int[] columns;

  JobColumns(Headed table, Notation notation) {
    this.table = table;
    this.notation = notation;
    columns = ROLES.stream().mapToInt(table::column).toArray();
  }

  /** The headings that are read. */
  List<String> headings() {
    List<String> headings = new ArrayList<>();
    for (int column : columns) {
      if (column >= 0) {
        headings.add(table.header.cell(column));
      }
    }
    return headings;
  }

  /**
   * Sets what the row says of its job. {@code earlier} holds what other rows said of the same job,
   * and {@code names} turns a list of other jobs into their names.
   */
  void apply(
      Row row,
      String name,
      ProblemBuilder.Job job,
      Map<String, String> earlier,
      Function<String, List<String>> names) {
    for (int i = 0; i < columns.length; i++) {
      int column = columns[i];
      String cell = row.cell(column);
      if (Notation.isBlank(cell)) {
        continue;
      }
      Role role = ROLES.get(i);
      if (role == Role.AFTER || role == Role.EXCLUDES) {
        at(row, () -> names.apply(cell).forEach(role == Role.AFTER ? job::after : job::excludes));
        continue;
      }
      String heading = table.header.cell(column);
      String before = earlier.putIfAbsent(role + name, cell);
      if (before != null && !before.equals(cell)) {
        throw row.error(
            "job '"
                + name
                + "' has both '"
                + before
                + "' and '"
                + cell
                + "' under '"
                + heading
                + "'; give it one value");
      }
      Number value =
          notation.read(
              row, column, role.isTime(), () -> "job '" + name + "' under '" + heading + "'");
      at(row, () -> set(job, role, value));
    }
  }

  /**
   * Splits a list of jobs at commas, semicolons and bars, then at blanks, but never a job's name.
   */
  static List<String> split(String text, Predicate<String> isJob) {
    List<String> names = new ArrayList<>();
    for (String part : isJob.test(text) ? new String[] {text} : text.split("[,;|\n]", -1)) {
      String name = Sheet.clean(part);
      List<String> words = List.of(name.split("\\s+", -1));
      if (!name.isEmpty() && (isJob.test(name) || !name.equalsIgnoreCase("none"))) {
        names.addAll(!isJob.test(name) && words.stream().allMatch(isJob) ? words : List.of(name));
      }
    }
    return names;
  }

  /** Runs a change of the builder, and gives its error the row's place. */
  static void at(Row row, Runnable change) {
    try {
      change.run();
    } catch (InputException e) {
      throw e.at(row.place());
    }
  }

  private static void set(ProblemBuilder.Job job, Role role, Number value) {
    switch (role) {
      case RELEASE -> job.release(value);
      case DUE -> job.due(value);
      case DEADLINE -> job.deadline(value);
      default -> job.weight(value);
    }
  }
}
