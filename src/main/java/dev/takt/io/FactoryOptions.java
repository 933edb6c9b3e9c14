package dev.takt.io;

import dev.takt.factory.Clock;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The rules of format 2 that the user adds to a problem file.
 *
 * @param from time 0, in place of the file's; likewise the unit
 */
public record FactoryOptions(
    boolean noWait,
    boolean blocking,
    boolean pauses,
    List<Map<Objective, BigDecimal>> then,
    @Nullable LocalDateTime from,
    Clock.@Nullable Unit unit)
    implements Serializable {
  /** The file as it is. */
  public static final FactoryOptions NONE =
      new FactoryOptions(false, false, false, List.of(), null, null);

  /** The clock that holds, given the file's. */
  public @Nullable Clock clock(@Nullable Clock inFile) {
    if (inFile != null) {
      return new Clock(from == null ? inFile.start() : from, unit == null ? inFile.unit() : unit);
    } else if (from != null && unit != null) {
      return new Clock(from, unit);
    } else if (from != null) {
      throw new InputException(
          "--from needs the unit of the times; add --unit seconds, minutes, hours or days");
    } else if (unit != null) {
      throw new InputException(
          "--unit needs the date of time 0; add it, as in --from 2027-01-04T06:00 or --from now");
    }
    return null;
  }

  /** For a reader that has set the clock itself. */
  public FactoryOptions withoutClock() {
    return new FactoryOptions(noWait, blocking, pauses, then, null, null);
  }

  /**
   * The problem with these rules. The later levels must be in its builder before, since they can
   * make a problem valid.
   */
  public Problem apply(Problem problem) {
    if (!noWait && !blocking && !pauses && from == null && unit == null) {
      return problem;
    }
    ProblemBuilder builder = problem.toBuilder();

    Optional.ofNullable(clock(problem.clock().orElse(null))).ifPresent(builder::clock);
    for (int stage = 0; blocking && stage < problem.stages(); stage++) {
      builder.existingStage(stage).blocking(true);
    }
    for (int op = 0; op < problem.operations(); op++) {
      if (pauses) {
        builder.existingOperation(op).pauses(true);
      }
      if (noWait && (problem.isAnyOrder(problem.job(op)) || problem.predecessors(op).length > 0)) {
        if (problem.isAnyOrder(problem.job(op))) {
          throw new InputException(
              "job '"
                  + problem.jobName(problem.job(op))
                  + "' runs in any order, so it has no waits; leave --no-wait out");
        }
        builder.existingOperation(op).maxWait(0);
      }
    }
    return builder.build();
  }
}
