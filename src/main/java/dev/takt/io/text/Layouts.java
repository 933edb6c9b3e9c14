package dev.takt.io.text;

import dev.takt.io.ReadOptions;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every layout, under its name for {@code --layout}. The common ones come first, up to BARE, and of
 * equally damaged fits the earlier counts.
 */
enum Layouts {
  TANAKA_ARAKI(new DueDateRows(), "jobs machines", "due dates on identical machines"),
  MATRIX(Matrix.EITHER_WAY, "jobs machines", "a flow shop's durations"),
  TAILLARD(Matrix.BY_MACHINE, "jobs machines", "a flow shop with a row per machine"),
  OPEN_SHOP(Matrix.OPEN_SHOP, "jobs machines", "an open shop's durations"),
  UNRELATED(Matrix.UNRELATED, "jobs machines", "durations on unrelated parallel machines"),
  PAIRS(new PairRows(), "jobs machines", "routes of (machine, duration) pairs"),
  CARLIER_NERON(HybridMatrix.CARLIER_NERON, "jobs stages", "a hybrid flow shop"),
  NADERI(
      HybridMatrix.NADERI,
      "jobs, then stages on the next line",
      "machines per stage above the durations"),
  STG(new TaskRows(), "tasks, then a row per task", "a task graph"),
  BARE(Matrix.BARE, "durations", "a matrix without a header"),
  TIMES_MACHINES(
      TimesAndMachines.TIMES_FIRST, "jobs machines", "a job shop's durations, then its machines"),
  MACHINES_TIMES(
      TimesAndMachines.MACHINES_FIRST,
      "jobs machines",
      "a job shop's machines, then its durations"),
  FLEXIBLE(FlexibleRows.PAIRS, "jobs machines", "a flexible job shop"),
  FLEXIBLE_MATRIX(
      FlexibleRows.MATRIX,
      "jobs, then machines on the next line",
      "a flexible job shop with a row per operation"),
  PRINTED(new PrintedTable(), "the headings job, machine, time and so on", "a printed job shop"),
  PATTERSON(
      new ProjectRows(), "activities resources, then the capacities", "a project with resources"),
  PSPLIB(new ProjectSections(), "PSPLIB's captions", "a project with resources"),
  TARDINESS_FLOWSHOP(
      new DueDates(), "jobs, then machines on the next line", "due dates above the durations"),
  SETUPS_FLOWSHOP(
      SetupMatrices.FLOW_SHOP, "jobs, then machines on the next line", "a flow shop with setups"),
  SETUPS_UNRELATED(
      SetupMatrices.UNRELATED,
      "jobs machines 1, then machines on the next line",
      "unrelated machines with setups"),
  WEIGHTED_TARDINESS(
      new WeightedJobs(), "numbers", "durations, weights and due dates on one machine"),
  DISTRIBUTED(new DistributedRows(), "jobs machines", "a distributed flow shop"),
  FLEXIBLE_WORKERS(new WorkerRows(), "jobs machines workers", "a flexible job shop with workers"),
  COMMON_DUE_DATE(new EarlyLateRows(), "jobs due", "earliness and tardiness on one machine"),
  PROGEN_MAX(
      new LagRows(),
      "activities resources, then rows with lags in brackets",
      "a project with time lags"),
  MULTI_SKILL(new SkillData(), "MiniZinc data that has nSkills", "a project with skills");

  // Layouts have no state.
  @SuppressWarnings("ImmutableEnumChecker")
  private final Layout layout;

  private final String header;
  private final String meaning;

  Layouts(Layout layout, String header, String meaning) {
    this.layout = layout;
    this.header = header;
    this.meaning = meaning;
  }

  /** The layout that the option names. Only weighted tardiness takes a size after a colon. */
  static Layouts named(String option) {
    String name = option.strip().toLowerCase(Locale.ROOT);
    for (Layouts each : values()) {
      if (name.equals(each.label())
          || (each == WEIGHTED_TARDINESS && name.startsWith(each.label() + ":"))) {
        return each;
      }
    }
    throw new InputException(
        "there is no layout '"
            + option
            + "'; give --layout one of "
            + String.join(", ", Stream.of(values()).map(Layouts::label).toList()));
  }

  /** The layout that a file's extension stands for, if it is one that content can leave open. */
  static @Nullable Layouts ofExtension(String file) {
    String name = file.toLowerCase(Locale.ROOT);
    if (name.endsWith(".fjs")) {
      return FLEXIBLE;
    }
    return name.endsWith(".rcp") ? PATTERSON : null;
  }

  int fit(TextRows table, ReadOptions options) {
    TextRows seen = view(table);
    int fit = layout.fit(seen, options);
    // A single column is also a bare matrix, if --rows says so.
    return seen.isJoined() && seen.rowsOfWidth(1, 1) == seen.rows() - 1
        ? Math.min(fit, Layout.EXACT)
        : fit;
  }

  String read(TextRows table, ReadOptions options, ProblemBuilder builder) {
    return layout.read(view(table), options, builder);
  }

  /** The header {@code jobs machines} may have one line or two. */
  private TextRows view(TextRows table) {
    return header.equals("jobs machines") ? table.withJoinedHeader() : table;
  }

  void requireHeader(TextRows table, ReadOptions options) {
    if (fit(table, options) == Layout.NO_HEADER) {
      throw table.error(
          0,
          "the layout "
              + label()
              + " starts with "
              + header
              + "; correct the file, or leave --layout out");
    }
  }

  /** The option that chooses it, and what the file then means. */
  String advice() {
    return "--layout " + label() + " for " + meaning;
  }

  private String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
