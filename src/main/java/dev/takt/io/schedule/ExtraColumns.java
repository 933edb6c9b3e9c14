package dev.takt.io.schedule;

import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns that a result's rows gain in format 2, where they apply. */
public final class ExtraColumns {
  public final List<String> headings = new ArrayList<>();
  private final Problem problem;
  private final @Nullable Schedule schedule;
  private final long[] setups;

  public ExtraColumns(Problem problem, @Nullable Schedule schedule) {
    this.problem = problem;
    this.schedule = schedule;
    boolean hasSetups = problem.features().contains(Feature.SETUPS);
    setups = hasSetups && schedule != null ? schedule.setups() : new long[0];
    if (problem.isBare()) {
      return;
    }
    if (IntStream.range(0, problem.operations())
        .anyMatch(op -> !problem.operationName(op).isEmpty())) {
      headings.add("operation");
    }
    if (IntStream.range(0, problem.stages()).anyMatch(problem::namesMachines)) {
      headings.add("machineName");
    }
    if (hasSetups) {
      headings.add("setup");
    }
    if (problem.clock().isPresent()) {
      headings.addAll(List.of("startsAt", "endsAt"));
    }
    if (IntStream.range(0, problem.operations())
        .anyMatch(op -> !problem.operationStep(op).isEmpty())) {
      headings.add("step");
    }
  }

  /** A BigDecimal, a LocalDateTime, or else text that is empty where there is nothing to say. */
  public Object cell(String heading, int op) {
    Schedule known = Objects.requireNonNull(schedule);
    return switch (heading) {
      case "operation" -> problem.operationName(op);
      case "step" -> problem.operationStep(op);
      case "machineName" -> problem.machineName(problem.stage(op), known.machine(op));
      case "setup" -> problem.time(setups[op]);
      default -> {
        BigDecimal time =
            problem.time(heading.equals("startsAt") ? known.start(op) : known.end(op));
        yield problem
            .clock()
            .flatMap(clock -> clock.date(time))
            .<Object>map(date -> date)
            .orElse("");
      }
    };
  }
}
