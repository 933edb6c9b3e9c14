package dev.takt.cli.option;

import dev.takt.Replan;
import dev.takt.io.SheetOptions;
import dev.takt.io.Source;
import dev.takt.io.schedule.ScheduleReader;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code solve --now}. */
public final class ReplanOption {
  @Option(
      names = "--now",
      paramLabel = "TIME",
      description =
          "Replan: pin what --start PLAN starts before TIME, and start nothing else before it. A number, a date and time, or now.")
  @Nullable String now;

  public boolean isUsed() {
    return now != null;
  }

  /** Takes the plan, or null if nothing has started yet. */
  public Replan apply(
      Problem problem, @Nullable Source plan, SheetOptions options, Consumer<String> notes) {
    Number time = time(problem, Objects.requireNonNull(now));
    if (time.doubleValue() < 0) {
      throw new InputException("--now " + now + " is before time 0; give a later time");
    }
    Replan replan =
        Replan.of(
            problem,
            plan == null ? List.of() : ScheduleReader.readPlan(plan, problem, options, notes),
            time);
    if (plan != null && replan.start().isEmpty()) {
      notes.accept(
          "The rest of the plan does not fit the problem as it is now, so only what has started is kept.");
    }
    return replan;
  }

  private static Number time(Problem problem, String text) {
    if (text.strip().matches("-?\\d{1,18}(\\.\\d{1,18})?")) {
      return problem.exactTime(new BigDecimal(text.strip()));
    }
    LocalDateTime point = ProblemOptions.moment("--now", text);
    return problem
        .clock()
        .orElseThrow(
            () ->
                new InputException(
                    "--now is a date, but the problem has no clock; give a number, or add --from and --unit"))
        .time(point);
  }
}
