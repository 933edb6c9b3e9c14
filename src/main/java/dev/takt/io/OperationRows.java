package dev.takt.io;

import dev.takt.io.ReadOptions.Shop;
import dev.takt.io.Sheet.Row;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/**
 * A sheet with a duration column: a row per operation if it has a stage column, or else a task
 * list.
 */
final class OperationRows {
  private static final Pattern SLIPS = Pattern.compile("\\s|\\.$");

  private final SheetReader sheet;
  private final int name;
  private final int id;
  private final int stage;
  private final int step;
  private final int duration;
  private final Map<String, Integer> stages = new LinkedHashMap<>();
  private final Map<String, ProblemBuilder.Job> jobs = new HashMap<>();
  private final Map<String, String> byId = new HashMap<>();
  private final Map<String, String> said = new HashMap<>();
  private final Map<String, Long> lastStep = new HashMap<>();
  private final Map<String, String> spellings = new HashMap<>();
  private String previous = "";
  private long count;
  private double sum;

  OperationRows(SheetReader sheet) {
    this.sheet = sheet;
    name = sheet.nameColumn();
    int named = sheet.table.column(Role.STAGE);
    int numbered = sheet.table.column(Role.STEP);
    // A column 'operation' alone names the stages.
    stage = named >= 0 ? named : numbered;
    step = named >= 0 && numbered >= 0 && sheet.profile.words[numbered] == 0 ? numbered : -1;
    id = stage < 0 ? sheet.table.roles.indexOf(Role.ID) : -1;
    duration = sheet.table.column(Role.DURATION);
    sheet.used.addAll(List.of(name, id, stage, step, duration));
  }

  String read() throws IOException {
    ReadOptions options = sheet.options;
    refuseUnknownNumbers();
    if (stage >= 0 && name < 0) {
      throw sheet.table.header.error("no column names the jobs; add one headed 'job'");
    }
    if (stage < 0 && options.machines().isEmpty()) {
      throw new InputException(
          "is a task list, which does not say how many machines there are; give --machines N");
    }
    visit(this::declare);
    List<String> names = stage < 0 ? List.of("1") : List.copyOf(stages.keySet());
    for (int i = 0; i < names.size(); i++) {
      sheet.builder.stage(names.get(i), options.machinesAt(i, names.size(), 1));
    }
    sheet.builder.permutation(
        options.shop() == Shop.FLOW
            && options.allowsPermutation()
            && options.machines().stream().allMatch(machines -> machines == 1));
    if (step < 0) {
      visit(this::add);
    } else {
      List<Map.Entry<String, Row>> rows = new ArrayList<>();
      visit((job, row) -> rows.add(Map.entry(job, row)));
      rows.sort(Comparator.comparingLong(entry -> step(entry.getValue())));
      rows.forEach(entry -> add(entry.getKey(), entry.getValue()));
    }
    return stage < 0
        ? "a task list"
        : "a row per operation, at the stages " + SheetReader.list(names);
  }

  /** An empty job cell continues the job above, as merged cells are saved. */
  private void visit(BiConsumer<String, Row> visitor) throws IOException {
    previous = "";
    count = 0;
    sheet.table.forEach(
        row -> {
          if (!Profile.isSummary(row)) {
            String job = name < 0 ? Long.toString(++count) : row.cell(name);
            previous = job.isEmpty() && stage >= 0 ? previous : job;
            if (previous.isEmpty() || (stage >= 0 && row.cell(stage).isEmpty())) {
              throw row.error(
                  "the row names no "
                      + (previous.isEmpty() ? "job" : "stage")
                      + "; complete it, or remove it if it holds totals or a note");
            }
            visitor.accept(previous, row);
          }
        });
  }

  /** Numbers under an unknown heading may be due dates or another stage, so are not dropped. */
  private void refuseUnknownNumbers() {
    Profile profile = sheet.profile;
    for (int column = 0; column < profile.width; column++) {
      String heading = sheet.table.header.cell(column);
      Role role = sheet.table.roles.get(column);
      if ((role == Role.UNKNOWN || role == Role.UNCLEAR)
          && profile.numbers[column] > profile.words[column]
          && !(heading.isEmpty() && profile.rises[column])) {
        throw sheet.table.header.error(
            "column "
                + (column + 1)
                + " ('"
                + heading
                + "') has numbers of unknown meaning; head it release, due, deadline or weight,"
                + " or 'note' to leave it out");
      }
    }
  }

  private void declare(String job, Row row) {
    if (stage < 0 || !jobs.containsKey(job)) {
      JobColumns.at(
          row,
          () -> jobs.put(job, sheet.builder.job(job).anyOrder(sheet.options.shop() == Shop.OPEN)));
      if (stage >= 0) {
        refuseTwin("jobs", job, row);
      }
    }
    if (stage >= 0 && stages.putIfAbsent(row.cell(stage), stages.size()) == null) {
      refuseTwin("stages", row.cell(stage), row);
    }
    boolean hasId = id >= 0 && id != name && !row.cell(id).isEmpty();
    if (hasId && byId.put(row.cell(id), job) != null && sheet.table.roles.contains(Role.AFTER)) {
      throw row.error("the id '" + row.cell(id) + "' is used twice; give each task its own");
    }
  }

  /** A slip in a repeated name would split one job or stage in two. */
  private void refuseTwin(String kind, String text, Row row) {
    String key = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    String twin = spellings.put(kind + SLIPS.matcher(key).replaceAll(""), text);
    if (twin != null) {
      throw row.error(
          "the "
              + kind
              + " '"
              + twin
              + "' and '"
              + text
              + "' are spelled almost alike; spell them the same, or rename one");
    }
  }

  /** A task such as 'Total effort' is real, unless it lasts as long as all those above it. */
  private void refuseSum(String job, Row row, double time) {
    if (sum > 0 && Math.abs(time - sum) <= 1e-9 * sum && Role.of(job) == Role.UNCLEAR) {
      throw row.error("'" + job + "' is the sum of the rows above; label it 'total', or rename it");
    }
    sum += time;
  }

  private void add(String job, Row row) {
    if (step >= 0 && Objects.equals(lastStep.put(job, step(row)), step(row))) {
      throw row.error(
          "job '" + job + "' has the step " + step(row) + " twice; number its steps apart");
    }
    ProblemBuilder.Job target = Objects.requireNonNull(jobs.get(job));
    Number time =
        sheet.notation.read(
            row,
            duration,
            true,
            () -> "job '" + job + "'" + (stage < 0 ? "" : " at stage '" + row.cell(stage) + "'"));
    refuseSum(job, row, time.doubleValue());
    JobColumns.at(
        row, () -> target.operation(stage < 0 ? 0 : stages.getOrDefault(row.cell(stage), 0), time));
    sheet.jobColumns.apply(row, job, target, said, this::others);
  }

  private List<String> others(String list) {
    return JobColumns.split(list, text -> jobs.containsKey(text) || byId.containsKey(text)).stream()
        .map(text -> jobs.containsKey(text) ? text : byId.getOrDefault(text, text))
        .toList();
  }

  private long step(Row row) {
    long number = Notation.whole(row.cell(step));
    if (number < 0) {
      throw row.error("the step is '" + row.cell(step) + "'; give a whole number");
    }
    return number;
  }
}
