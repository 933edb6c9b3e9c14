package dev.takt.soak;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.files.ProblemFileOptions;
import dev.takt.files.ProblemFiles;
import dev.takt.io.json.ProblemJson;
import dev.takt.model.Attribute;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.testing.RandomFactories;
import dev.takt.testing.RandomShops;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A problem of 15 to 300 operations, beyond any oracle, in a form that has the same optimum as its
 * original. On the original, every heuristic's schedule gives a value that no bound may pass, and
 * {@code auto} gives a bound that no schedule may be below.
 */
final class LargeCase implements Case {
  private static final long serialVersionUID = 1;

  /** What has a mirror image in time. */
  private static final Features SYMMETRIC =
      Features.of(Feature.MAKESPAN, Feature.STAGES, Feature.ROUTES, Feature.PARALLEL_MACHINES)
          .with(Feature.SPEEDS, Feature.PRECEDENCES, Feature.MACHINE_CHOICES, Feature.RESOURCES)
          .with(Feature.MIN_WAITS, Feature.MAX_WAITS);

  enum Form {
    SAME,
    SHUFFLED,
    SCALED,
    REVERSED
  }

  private final long seed;
  private final int size;
  private final Form form;
  private final long scale;
  private long floor;

  LargeCase(SplittableRandom random) {
    seed = random.nextLong();
    size = (int) (17 * Math.pow(300 / 17.0, random.nextDouble()));
    Form wanted = Form.values()[random.nextInt(Form.values().length)];
    form = wanted == Form.SCALED && !FactoryCase.scales(factory(0)) ? Form.SHUFFLED : wanted;
    scale = form == Form.SCALED ? 2 + random.nextLong(1L << random.nextInt(1, 36)) : 1;
  }

  @Override
  public Problem build() {
    return switch (form) {
      case SAME -> original();
      case SHUFFLED -> shuffled(original());
      case SCALED -> factory(scale);
      case REVERSED -> reversed(original());
    };
  }

  @Override
  public Stream<LargeCase> simpler() {
    return Stream.empty();
  }

  @Override
  public OptionalLong optimum(long nodes) {
    Problem problem = original();
    SolveOptions brief = SolveOptions.defaults().threads(1).timeLimit(Duration.ofMillis(300));
    Result auto = Takt.solve(problem, brief);
    floor = auto.lowerBound().map(this::converted).orElse(Incumbent.INFINITE);
    long best = auto.objective().map(this::converted).orElse(Incumbent.INFINITE);
    for (Method method : Takt.methods()) {
      if (!method.isExact() && !method.name().equals("eqr") && method.refusal(problem).isEmpty()) {
        Result found = Takt.solve(problem, brief.method(method).workLimit(100));
        best = Math.min(best, found.objective().map(this::converted).orElse(best));
      }
    }
    return OptionalLong.of(best);
  }

  @Override
  public long floor(long optimum) {
    return floor;
  }

  private Problem original() {
    return form == Form.REVERSED
        ? RandomShops.draw(SYMMETRIC, seed, 15 + (size - 15) / 4, 3, false)
        : factory(form == Form.SCALED ? 1 : 0);
  }

  private Problem factory(long times) {
    return RandomFactories.draw(seed, size, times, new BitSet()).firstStep();
  }

  /** One of the original's values, in the ticks of this form. */
  private long converted(BigDecimal value) {
    Problem problem = build();
    long factor = problem.objective() == Objective.TARDY_JOBS ? 1 : scale;
    return value
        .multiply(BigDecimal.valueOf(factor))
        .divide(problem.value(1), 0, RoundingMode.HALF_UP)
        .longValueExact();
  }

  /** A file has one job in each line. */
  private Problem shuffled(Problem problem) {
    String[] parts = ProblemJson.text(problem).split("\"jobs\": \\[\n|\n  \\]\n}", -1);
    List<String> jobs = new ArrayList<>(List.of(parts[1].split(",\n", -1)));
    Collections.shuffle(jobs, new Random(seed));
    return ProblemFiles.parse(
        parts[0] + "\"jobs\": [" + String.join(",", jobs) + "]}", ProblemFileOptions.defaults());
  }

  private static Problem reversed(Problem problem) {
    ProblemBuilder mirror = problem.toBuilder(job -> false);
    for (int job = 0; job < problem.jobs(); job++) {
      ProblemBuilder.Job copy = mirror.job(problem.jobName(job));
      for (int op = problem.endOperation(job) - 1; op >= problem.firstOperation(job); op--) {
        Map<String, Number> times = new TreeMap<>();
        for (int on : problem.listedMachines(op)) {
          times.put(
              problem.machineName(problem.stage(op), on),
              problem.exactTime(problem.duration(op, on)));
        }
        if (times.isEmpty()) {
          copy.operation(problem.stage(op), problem.exactTime(problem.work(op)));
        } else {
          copy.operationOn(problem.stageName(problem.stage(op)), times);
        }
        for (int i = 0; i < problem.needs(op); i++) {
          copy.lastOperation()
              .needs(
                  problem.resourceName(problem.neededResource(op, i)), problem.neededAmount(op, i));
        }
        if (op + 1 < problem.endOperation(job)) {
          problem.stated(Attribute.MIN_WAIT, op + 1).ifPresent(copy.lastOperation()::minWait);
          problem.stated(Attribute.MAX_WAIT, op + 1).ifPresent(copy.lastOperation()::maxWait);
        }
      }
    }
    for (int job = 0; job < problem.jobs(); job++) {
      for (int earlier : problem.after(job)) {
        mirror.existingJob(problem.jobName(earlier)).after(problem.jobName(job));
      }
    }
    return mirror.build();
  }
}
