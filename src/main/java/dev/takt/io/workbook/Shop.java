package dev.takt.io.workbook;

import dev.takt.io.ReadOptions;
import dev.takt.io.cells.Column;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Question;
import dev.takt.io.mapping.Question.Answer;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.Settings;
import dev.takt.io.mapping.SheetKind;
import dev.takt.problem.ProblemBuilder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The problem as it grows: what every shape of sheet adds its stages and jobs to. */
final class Shop {
  final Settings settings;
  final ReadOptions options;
  final ProblemBuilder builder;
  final Plant plant;
  final Resources resources;
  final Materials materials = new Materials(this);
  final Setups setups;
  final Links links = new Links(this);
  final List<String> notes = new ArrayList<>();

  /** At most one for each column. */
  final Map<Column, Question> questions = new LinkedHashMap<>();

  @Nullable OrderSheet orders;

  private final List<Fields> sheets;

  /** The jobs without work, and those of which some is done or on hold. */
  private final Map<String, JobDraft> idle = new LinkedHashMap<>();

  private final Set<String> shortened = new LinkedHashSet<>();
  private final Set<String> held = new LinkedHashSet<>();

  Shop(List<Fields> sheets, Settings settings, ReadOptions options, ProblemBuilder builder) {
    this.sheets = sheets;
    this.settings = settings;
    this.options = options;
    this.builder = builder;
    boolean hasSetups =
        sheets.stream()
            .anyMatch(
                sheet ->
                    sheet.kind == SheetKind.SETUPS
                        || !sheet.all(Role.CHANGEOVER, Role.FAMILY_SETUP).isEmpty());
    plant = new Plant(settings.machines(), hasSetups);
    resources = new Resources(builder);
    setups = new Setups(plant, builder);
  }

  Stream<Fields> sheets(SheetKind kind) {
    return sheets.stream().filter(sheet -> sheet.kind == kind);
  }

  /** Notes that a cell does not go with the mapping, in a way that another role would mend. */
  void ask(Cell cell, String reason, String remedy, List<Answer> answers) {
    Column column = cell.field().column();
    questions.putIfAbsent(
        column, Question.about(column, cell.row().place(), reason, remedy, answers));
  }

  /**
   * Adds the stages that were met. A matrix is a permutation shop unless the user says otherwise.
   */
  String addStages(boolean isMatrix) {
    plant.addStages(builder);
    builder.permutation(
        (isMatrix || options.shop() == ReadOptions.Shop.FLOW)
            && options.allowsPermutation()
            && plant.hasSingleMachines());
    return Words.quoted(plant.stageNames(), 12);
  }

  /** The job of that name, or one for each order of the product of that name. */
  List<JobDraft> jobsOf(String route, Row row) {
    return orders == null ? List.of(new JobDraft(this, route, row)) : orders.jobsOf(route, row);
  }

  /** Whether none of the rows is marked as done. One that is on hold stops its whole job. */
  boolean isToDo(String job, Fields sheet, List<Row> rows) {
    Field marks = sheet.one(Role.DONE);
    List<String> said = marks == null ? List.of() : rows.stream().map(marks::text).toList();
    if (said.stream().anyMatch(text -> Words.isIn("on-hold", text))) {
      held.add(job);
    } else if (said.stream()
        .anyMatch(text -> Words.isIn("done", text) || Words.isIn("yes", text))) {
      shortened.add(job);
    } else {
      return true;
    }
    return false;
  }

  boolean isOnHold(String job) {
    return held.contains(job);
  }

  /** Whether all of the job's work is done. */
  boolean isDone(String job) {
    return shortened.contains(job) && idle.containsKey(job);
  }

  void finish(JobDraft job) {
    if (job.hasWork()) {
      job.finish();
    } else if (!isOnHold(job.name)) {
      idle.putIfAbsent(job.name, job);
    }
  }

  void finish() {
    if (orders != null) {
      orders.finish();
    }
    Stream.of(SheetKind.JOBS, sheets.get(0).kind)
        .flatMap(this::sheets)
        .filter(sheet -> sheet.kind == SheetKind.JOBS || orders == null || !orders.ordersProducts())
        .forEach(links::know);
    Set<String> linked = links.resolve();
    idle.keySet().removeAll(shortened);
    // A milestone passes the order of the jobs around it on.
    List<String> milestones = idle.keySet().stream().filter(linked::contains).toList();
    milestones.forEach(name -> Objects.requireNonNull(idle.remove(name)).finish());
    links.apply();
    note(
        milestones,
        "Job %s has no work, so it takes no time.",
        "Jobs %s have no work, so they take no time.");
    note(
        idle.keySet(),
        "Job %s has no work, so it is left out.",
        "Jobs %s have no work, so they are left out.");
    note(
        shortened,
        "Work of job %s is done or cancelled, and left out.",
        "Work of the jobs %s is done or cancelled, and left out.");
    note(held, "Job %s is on hold, and left out.", "Jobs %s are on hold, and left out.");
  }

  void noteOnce(String note) {
    if (!notes.contains(note)) {
      notes.add(note);
    }
  }

  void note(Collection<String> names, String one, String several) {
    if (!names.isEmpty()) {
      notes.add((names.size() == 1 ? one : several).formatted(Words.quoted(names, 12)));
    }
  }
}
