package dev.takt.io;

import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads a problem from a sheet in whichever of the three shapes its header shows. */
final class SheetReader {
  final Headed table;
  final Notation notation;
  final Profile profile;
  final JobColumns jobColumns;
  final ReadOptions options;
  final ProblemBuilder builder;

  /** The columns that were read, so that the summary can name the others. */
  final Set<Integer> used = new HashSet<>();

  private SheetReader(Sheet sheet, ReadOptions options, ProblemBuilder builder) throws IOException {
    this.options = options;
    this.builder = builder;
    table = new Headed(sheet);
    notation = new Notation(sheet, options.sheet().decimal());
    profile = new Profile(table, notation);
    jobColumns = new JobColumns(table, notation);
  }

  /** Fills the builder, and says what was read. */
  static String read(Sheet sheet, ReadOptions options, ProblemBuilder builder) throws IOException {
    SheetReader reader = new SheetReader(sheet, options, builder);
    reader.checkHeader();
    boolean listed =
        reader.table.roles.contains(Role.DURATION)
            && options.sheet().columns().isEmpty()
            && !reader.hasOtherDurations();
    String shape = listed ? new OperationRows(reader).read() : new JobRows(reader).read();
    List<String> extras = reader.jobColumns.headings();
    return sheet.description()
        + reader.notation.description()
        + "; "
        + shape
        + (extras.isEmpty() ? "" : "; also " + list(extras))
        + reader.leftOut();
  }

  /** The column that names the jobs, or -1. */
  int nameColumn() {
    for (Role role : List.of(Role.JOB, Role.ID)) {
      for (int column = 0; column < profile.width; column++) {
        if (table.roles.get(column) == role
            && profile.numbers[column] + profile.words[column] > 0) {
          return column;
        }
      }
    }
    for (int column = 0; column < profile.width; column++) {
      if (profile.words[column] + profile.numbers[column] > 0) {
        return table.roles.get(column) == Role.UNKNOWN
                && profile.words[column] > profile.numbers[column]
            ? column
            : -1;
      }
    }
    return -1;
  }

  static String list(List<String> names) {
    List<String> shown =
        new ArrayList<>(names.stream().limit(12).map(name -> "'" + name + "'").toList());
    if (names.size() > shown.size()) {
      shown.add("and " + (names.size() - shown.size()) + " more");
    }
    return String.join(", ", shown);
  }

  /** Beside several columns of unknown numbers, a 'time' column is a stage or a total. */
  private boolean hasOtherDurations() {
    int count = 0;
    for (int column = 0; column < profile.width; column++) {
      count +=
          table.roles.get(column) == Role.UNKNOWN
                  && profile.numbers[column] > profile.words[column]
                  && !profile.rises[column]
              ? 1
              : 0;
    }
    return count >= 2 && !table.roles.contains(Role.STAGE) && !table.roles.contains(Role.AFTER);
  }

  private void checkHeader() {
    if (profile.rows == 0) {
      throw table.header.error("there are no rows below this header; add a row per job");
    }
    Set<String> units = new HashSet<>();
    for (int column = 0; column < profile.width; column++) {
      String heading = table.header.cell(column);
      Role role = table.roles.get(column);
      if (role == Role.UNSUPPORTED && options.sheet().columns().isEmpty()) {
        throw table.header.error(
            "the column '"
                + heading
                + "' asks for setup times, no-wait or breaks, which are not supported; remove it, or name it in --columns if it is a stage");
      }
      if ((role.isTime() || role == Role.UNKNOWN) && !Role.unit(heading).isEmpty()) {
        units.add(Role.unit(heading));
      }
    }
    if (units.size() > 1) {
      throw table.header.error(
          "the headings mix the units "
              + list(units.stream().sorted().toList())
              + "; write all times in one unit");
    }
    if (options.rows() != null
        && table.roles.contains(Role.DURATION)
        && table.roles.contains(Role.STAGE)) {
      throw new InputException("has a row per operation, so --rows does not apply; leave it out");
    }
  }

  private String leftOut() {
    List<String> unused = new ArrayList<>();
    for (int column = 0; column < profile.width; column++) {
      boolean filled = profile.numbers[column] + profile.words[column] > 0;
      if (filled && !used.contains(column) && !JobColumns.ROLES.contains(table.roles.get(column))) {
        unused.add(
            table.header.cell(column).isEmpty()
                ? "column " + (column + 1)
                : table.header.cell(column));
      }
    }
    return (unused.isEmpty() ? "" : "; left out the columns " + list(unused))
        + (profile.summaries == 0
            ? ""
            : "; left out " + profile.summaries + " rows of totals or comments");
  }
}
