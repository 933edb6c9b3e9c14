package dev.takt.io;

import dev.takt.io.ReadOptions.Shop;
import dev.takt.io.Sheet.Row;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/**
 * A sheet with a duration column: a row per operation if it has a stage column, or else a task
 * list.
 */
final class OperationRows {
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

  private void declare(String job, Row row) {
    if (stage < 0 || !jobs.containsKey(job)) {
      JobColumns.at(
          row,
          () -> jobs.put(job, sheet.builder.job(job).anyOrder(sheet.options.shop() == Shop.OPEN)));
    }
    if (stage >= 0 && stages.putIfAbsent(row.cell(stage), stages.size()) == null) {
      String twin = spellings.put(row.cell(stage).toLowerCase(Locale.ROOT), row.cell(stage));
      if (twin != null) {
        throw row.error(
            "the stages '"
                + twin
                + "' and '"
                + row.cell(stage)
                + "' differ only in letter case; spell them alike, or rename one");
      }
    }
    if (id >= 0 && id != name) {
      byId.put(row.cell(id), job);
    }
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
