package dev.takt.io;

import dev.takt.io.ReadOptions.Rows;
import dev.takt.io.ReadOptions.Shop;
import dev.takt.io.Sheet.Row;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A matrix of durations: a row per job and a column per stage, or with --rows machines the reverse.
 */
final class JobRows {
  private static final Set<String> CAPTIONS =
      Set.of("min", "max", "minimum", "maximum", "median", "capacity", "speed");

  private final SheetReader sheet;
  private final Headed table;
  private final Profile profile;
  private final ReadOptions options;
  private final int name;
  private final List<Integer> columns = new ArrayList<>();

  JobRows(SheetReader sheet) {
    this.sheet = sheet;
    table = sheet.table;
    profile = sheet.profile;
    options = sheet.options;
    int stageNames = table.roles.indexOf(Role.STAGE);
    int named = sheet.nameColumn();
    name =
        stageNames >= 0 && (named < 0 || table.roles.get(named) != Role.JOB) ? stageNames : named;
  }

  String read() throws IOException {
    chooseColumns();
    sheet.used.addAll(columns);
    sheet.used.add(name);
    boolean transposed = isTransposed();
    Totals totals = new Totals(table, columns, name);
    List<String> stages = transposed ? readStageRows(totals) : readJobRows(totals);
    totals.refuseUnlabelled(options.sheet().columns().isEmpty());
    sheet.builder.permutation(
        options.allowsPermutation() && options.machines().stream().allMatch(count -> count == 1));
    return (transposed ? "a row per stage: " : "a row per job, with the stages ")
        + SheetReader.list(stages);
  }

  private void chooseColumns() {
    for (String wanted : options.sheet().columns()) {
      int column =
          table.header.cells().stream().map(wanted::equalsIgnoreCase).toList().indexOf(true);
      if (column < 0) {
        throw table.header.error(
            "--columns names '"
                + wanted
                + "', which is no heading; choose from "
                + SheetReader.list(table.header.cells()));
      }
      columns.add(column);
    }
    for (int column = 0; column < profile.width && options.sheet().columns().isEmpty(); column++) {
      if (column == name || profile.numbers[column] + profile.attempts[column] == 0) {
        continue;
      }
      if (isUnclear(column)) {
        throw table.header.error(
            "the column '"
                + table.header.cell(column)
                + "' may or may not be a stage; name all stages with --columns, or rename it");
      }
      if (table.roles.get(column) == Role.UNKNOWN && !isRowNumbers(column)) {
        columns.add(column);
      }
    }
    if (columns.isEmpty()) {
      throw table.header.error(
          "no column holds durations; write them as plain numbers or h:mm, or name the stages with --columns");
    }
  }

  /** Whether a heading that has a meaning elsewhere could name a stage here, as 'Batch' could. */
  private boolean isUnclear(int column) {
    return switch (table.roles.get(column)) {
      case UNCLEAR, DURATION, STAGE, STEP -> true;
      case JOB -> column > name;
      case ID -> column > name && !columns.isEmpty() && !profile.counts[column];
      default -> false;
    };
  }

  /**
   * Row numbers without a heading are left out. Under an unknown heading they are not guessed at.
   */
  private boolean isRowNumbers(int column) {
    String heading = table.header.cell(column);
    if (heading.isEmpty() && !table.isBare) {
      if (!profile.counts[column] || !columns.isEmpty()) {
        throw table.header.error(
            "column " + (column + 1) + " has numbers but no heading; give it one, or remove it");
      }
      return true;
    }
    boolean leads = columns.isEmpty() && (name < 0 || column < name);
    boolean suspect =
        (profile.counts[column] && profile.rows >= (leads ? 3 : 5))
            || (leads && profile.rises[column] && profile.rows >= 6)
            || (leads
                && dwarfsTheRest(profile.first, column)
                && dwarfsTheRest(profile.last, column));
    if (suspect && !Role.looksLikeStage(heading) && !Role.looksLikeJob(heading) && !table.isBare) {
      throw table.header.error(
          "the column '"
              + heading
              + "' looks like an id; head it 'id' if it is one, or else name all stages with --columns");
    }
    return false;
  }

  /** Whether the cell is as far above the row's other numbers as an order number would be. */
  private static boolean dwarfsTheRest(@Nullable Row row, int column) {
    if (row == null) {
      return false;
    }
    long value = Notation.whole(row.cell(column));
    return value >= 100
        && row.cells().stream()
            .skip(column + 1L)
            .allMatch(cell -> Notation.whole(cell) < value / 10);
  }

  /** A row such as 'Machines' or 'Due' describes the columns, and is no job. */
  private void refuseCaption(Row row, String job) {
    Role role = Role.of(job);
    if (role == Role.STAGE
        || role == Role.UNSUPPORTED
        || JobColumns.ROLES.contains(role)
        || CAPTIONS.contains(job.toLowerCase(Locale.ROOT))) {
      throw row.error(
          "'"
              + job
              + "' does not look like a job; remove the row, or give --rows jobs if it is one");
    }
  }

  private boolean isTransposed() {
    if (options.rows() != null) {
      return options.rows() == Rows.MACHINES;
    }
    String firstName = Objects.requireNonNull(profile.first).cell(name);
    boolean jobHeadings =
        columns.stream().allMatch(column -> Role.looksLikeJob(table.header.cell(column)));
    boolean stageHeadings =
        columns.stream().allMatch(column -> Role.looksLikeStage(table.header.cell(column)));
    Role corner = name < 0 ? Role.UNKNOWN : table.roles.get(name);
    boolean across = corner == Role.STAGE || jobHeadings || Role.looksLikeStage(firstName);
    boolean down =
        corner == Role.JOB
            || stageHeadings
            || Role.looksLikeJob(firstName)
            || !sheet.jobColumns.headings().isEmpty();
    boolean unlabelled = table.isBare || (name >= 0 && table.header.cell(name).isEmpty());
    if ((across && corner != Role.STAGE) || (across && down) || (unlabelled && !down)) {
      boolean settled = corner == Role.JOB && !jobHeadings && !Role.looksLikeStage(firstName);
      if (!settled) {
        throw new InputException(
            "its headings do not settle whether a row is a job or a machine; give --rows jobs or --rows machines");
      }
    }
    return corner == Role.STAGE;
  }

  private List<String> readJobRows(Totals totals) throws IOException {
    List<String> stages = new ArrayList<>();
    for (int column : columns) {
      stages.add(heading(column, stages.size()));
    }
    addStages(stages);
    Set<String> known = new HashSet<>();
    if (table.roles.contains(Role.AFTER) || table.roles.contains(Role.EXCLUDES)) {
      table.forEach(row -> known.add(row.cell(name)));
    }
    long[] count = {0};
    table.forEach(
        row -> {
          if (!Profile.isSummary(row)) {
            String job = label(row, ++count[0]);
            if (options.rows() == null && !Character.isDigit(job.charAt(job.length() - 1))) {
              refuseCaption(row, job);
            }
            ProblemBuilder.Job[] target = new ProblemBuilder.Job[1];
            JobColumns.at(
                row,
                () -> target[0] = sheet.builder.job(job).anyOrder(options.shop() == Shop.OPEN));
            for (int i = 0; i < columns.size(); i++) {
              add(row, i, target[0], job, stages, i, totals);
            }
            totals.endRow(row);
            sheet.jobColumns.apply(
                row,
                job,
                target[0],
                new HashMap<>(),
                list -> JobColumns.split(list, known::contains));
          }
        });
    return stages;
  }

  private List<String> readStageRows(Totals totals) throws IOException {
    if (!sheet.jobColumns.headings().isEmpty()) {
      throw table.header.error("dates and weights need a row per job; transpose the table");
    }
    List<Row> rows = new ArrayList<>();
    table.forEach(rows::add);
    rows.removeIf(Profile::isSummary);
    List<String> stages = new ArrayList<>();
    for (Row row : rows) {
      stages.add(label(row, stages.size() + 1L));
      if (JobColumns.ROLES.contains(Role.of(row.cell(name)))
          || Role.of(row.cell(name)) == Role.UNSUPPORTED) {
        throw row.error(
            "'" + row.cell(name) + "' is no stage, and needs a row per job; transpose the table");
      }
    }
    addStages(stages);
    List<ProblemBuilder.Job> jobs = new ArrayList<>();
    for (int column : columns) {
      JobColumns.at(
          table.header,
          () ->
              jobs.add(
                  sheet
                      .builder
                      .job(heading(column, jobs.size()))
                      .anyOrder(options.shop() == Shop.OPEN)));
    }
    for (int stage = 0; stage < rows.size(); stage++) {
      for (int i = 0; i < columns.size(); i++) {
        add(rows.get(stage), i, jobs.get(i), heading(columns.get(i), i), stages, stage, totals);
      }
      totals.endRow(rows.get(stage));
    }
    return stages;
  }

  private void add(
      Row row,
      int index,
      ProblemBuilder.Job target,
      String job,
      List<String> stages,
      int stage,
      Totals totals) {
    int column = columns.get(index);
    if (!Notation.isBlank(row.cell(column))) {
      Number time =
          sheet.notation.read(
              row, column, true, () -> "job '" + job + "' at stage '" + stages.get(stage) + "'");
      JobColumns.at(row, () -> target.operation(stage, time));
      totals.add(index, time.doubleValue());
    }
  }

  private void addStages(List<String> names) {
    for (int i = 0; i < names.size(); i++) {
      int stage = i;
      JobColumns.at(
          table.header,
          () -> sheet.builder.stage(names.get(stage), options.machinesAt(stage, names.size(), 1)));
    }
  }

  private String heading(int column, int index) {
    return table.isBare ? Integer.toString(index + 1) : table.header.cell(column);
  }

  private String label(Row row, long number) {
    if (name >= 0 && row.cell(name).isEmpty()) {
      throw row.error("the row has no name; give it one, or remove it if it holds totals");
    }
    return name < 0 ? Long.toString(number) : row.cell(name);
  }
}
