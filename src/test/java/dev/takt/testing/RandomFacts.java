package dev.takt.testing;

import dev.takt.factory.MachineState;
import dev.takt.problem.ActualBuilder;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Gives a problem facts that mind none of its rules: overlaps, work out of turn, machines that
 * cannot run it.
 */
public final class RandomFacts {
  private RandomFacts() {}

  public static Problem added(Problem problem, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int now = random.nextInt(9);
    ProblemBuilder builder = problem.toBuilder().now(now);
    double share = random.nextDouble(0.2, 0.7);
    boolean inTurn = random.nextBoolean();
    for (int op = 0; op < problem.operations(); op++) {
      boolean mayBegin = !inTurn || op == problem.firstOperation(problem.job(op));
      if (random.nextInt(10) == 0) {
        builder.existingOperation(op).skip();
      } else if (mayBegin && random.nextDouble() < share) {
        int start = random.nextInt(now + 1);
        ActualBuilder actual = builder.existingOperation(op).began(start);
        switch (random.nextInt(5)) {
          case 0, 1 -> actual.ended(random.nextInt(start, now + 1));
          case 2, 3 -> actual.remaining(random.nextInt(5));
          default -> {}
        }
        if (random.nextInt(4) > 0) {
          actual
              .on(random.nextInt(problem.machines(problem.stage(op))))
              .mode(random.nextInt(problem.modes(op)));
        }
      }
    }
    for (int stage = 0; stage < problem.stages(); stage++) {
      if (stage == 0 || random.nextInt(3) == 0) {
        List<String> families = Arrays.asList(null, "a", "b", "c");
        builder
            .existingStage(stage)
            .state(
                "1",
                new MachineState(
                    families.get(random.nextInt(4)),
                    random.nextBoolean()
                        ? Map.of()
                        : Map.of(families.get(random.nextInt(1, 4)), random.nextInt(3))));
      }
    }
    return builder.build();
  }
}
