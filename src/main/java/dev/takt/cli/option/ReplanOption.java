package dev.takt.cli.option;

import dev.takt.Replan;
import dev.takt.io.SheetOptions;
import dev.takt.io.Source;
import dev.takt.io.schedule.Lengths;
import dev.takt.io.schedule.ScheduleReader;
import dev.takt.model.Attribute;
import dev.takt.problem.Feature;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.replan.Actual;
import dev.takt.replan.EarlierPlan;
import dev.takt.replan.PlanRow;
import dev.takt.replan.ReplanOptions;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} that replan. */
public final class ReplanOption {
  @Option(
      names = "--now",
      paramLabel = "TIME",
      description =
          "Replan: what --start PLAN starts before TIME has begun, as far as the facts allow, and nothing else starts before it. A number, a date and time, or now.")
  @Nullable String now;

  @Option(
      names = "--actuals",
      paramLabel = "FILE",
      description =
          "A sheet of what has happened: job, step, actual start, actual end, and remaining time or quantity done.")
  public @Nullable String actuals;

  @Option(
      names = "--freeze",
      paramLabel = "SPAN",
      description =
          "What the plan starts within SPAN after --now keeps its machine and order, as in 480 or 8h.")
  @Nullable String freeze;

  @Option(
      names = "--keep",
      paramLabel = "edited",
      description = "Pin the rows that were changed in the plan's workbook.")
  @Nullable String keep;

  /** Whether the options or the problem call for a replan. */
  public boolean isNeeded(Problem problem) {
    return now != null
        || actuals != null
        || freeze != null
        || keep != null
        || problem.facts().any()
        || problem.features().contains(Feature.CHANGES);
  }

  /** Takes the plan, or null. The second listener hears what of the reports is not used. */
  public Replan apply(
      Problem problem,
      @Nullable Source plan,
      InputStream stdin,
      SheetOptions options,
      Consumer<String> notes,
      Consumer<String> unused) {
    if (keep != null && !keep.equalsIgnoreCase("edited")) {
      throw new InputException("--keep '" + keep + "' is unknown; write --keep edited");
    }
    String needsPlan =
        freeze != null
            ? "--freeze"
            : keep != null
                ? "--keep"
                : problem.features().contains(Feature.CHANGES)
                        && !problem.states(Attribute.PLANNED_START)
                    ? "the objective changes"
                    : null;
    if (plan == null && needsPlan != null) {
      throw new InputException(needsPlan + " needs the earlier plan; give it with --start PLAN");
    }
    EarlierPlan earlier =
        plan == null ? EarlierPlan.NONE : ScheduleReader.readPlan(plan, problem, options, notes);
    List<Actual> reported =
        actuals == null
            ? List.of()
            : ScheduleReader.readActuals(Source.of(actuals, stdin), problem, options, unused);
    boolean edited = earlier.rows().stream().anyMatch(PlanRow::isEdited);
    if (edited != (keep != null)) {
      notes.accept(
          edited
              ? "an edit is kept if its operation starts before --now, and is otherwise only a hint; --keep edited holds it"
              : "no start or machine was edited in the plan's workbook, so there is nothing to keep");
    }
    return Replan.of(
        problem,
        Replan.entries(earlier),
        new ReplanOptions(
            now == null ? null : time(problem, now),
            reported,
            freeze == null ? null : span(problem, freeze),
            keep != null));
  }

  private static Number span(Problem problem, String text) {
    Number span;
    try {
      span = Lengths.of(text.strip(), null, problem, BigDecimal::new);
    } catch (NumberFormatException e) {
      span = null;
    }
    if (span == null || span.doubleValue() < 0) {
      throw new InputException(
          "--freeze '"
              + text
              + "' is no length of time; give a number in the problem's unit, or one such as 8h or 2d");
    }
    return span;
  }

  private static Number time(Problem problem, String text) {
    Number time;
    if (text.strip().matches("-?\\d{1,18}(\\.\\d{1,18})?")) {
      time = problem.exactTime(new BigDecimal(text.strip()));
    } else {
      LocalDateTime point = ProblemOptions.moment("--now", text);
      time =
          problem
              .clock()
              .orElseThrow(
                  () ->
                      new InputException(
                          "--now is a date, but the problem has no clock; give a number, or add --from and --unit"))
              .time(point);
    }
    if (time.doubleValue() < 0) {
      throw new InputException("--now " + text + " is before time 0; give a later time");
    }
    return time;
  }
}
