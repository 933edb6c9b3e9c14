package dev.takt.soak;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Status;
import dev.takt.StopReason;
import dev.takt.Takt;
import dev.takt.bounds.Bounds;
import dev.takt.bounds.EnergeticBound;
import dev.takt.bounds.TightWindows;
import dev.takt.bounds.TimePrices;
import dev.takt.problem.Checker;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.exact.Searches;
import dev.takt.solver.flowshop.line.exact.LineSearches;
import dev.takt.solver.flowshop.line.exact.LineTree;
import dev.takt.solver.general.Dispatch;
import dev.takt.solver.general.SmallSearch;
import dev.takt.solver.prover.Proofs;
import dev.takt.solver.prover.Prover;
import dev.takt.testing.TimedOptimum;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;

/**
 * One run of an exact method or a bound, judged against the optimum. Methods are reached through
 * the released API alone, so this also runs on the jars of an earlier release.
 */
record Solve(String subject, Start start, int threads, long work, long seed)
    implements Serializable {
  /** The bounds and searches that have no method's name, and are run directly. */
  static final List<String> PARTS =
      List.of(
          "bounds",
          "energetic",
          "prices",
          "line-tree",
          "small-search",
          "prover",
          "pair-tree",
          "set-tree",
          "split-tree");

  static final double SECONDS = 0.2;

  enum Start {
    WARM,
    COLD,
    FROM_A_POOR_SCHEDULE,
    RUN_DIRECTLY
  }

  enum Outcome {
    PROVEN,
    OPEN,
    REFUSED,
    WRONG
  }

  record Verdict(Outcome outcome, String fault) implements Serializable {
    static Verdict wrong(String fault) {
      return new Verdict(Outcome.WRONG, fault);
    }
  }

  static Solve draw(String subject, SplittableRandom random) {
    Start start =
        random.nextInt(3) == 0 ? Start.COLD : Start.values()[random.nextInt(Start.values().length)];
    // CP-SAT adds further kinds of search on machines with many cores.
    int threads = random.nextBoolean() ? 1 : random.nextInt(2, random.nextInt(20) == 0 ? 33 : 9);
    long work =
        random.nextInt(5) == 0 ? 1 + random.nextLong(1L << random.nextInt(10)) : Budget.UNLIMITED;
    return new Solve(subject, start, threads, work, random.nextInt(1000));
  }

  Verdict judge(Case draft, long optimum) {
    Problem problem = draft.build();
    long floor = draft.floor(optimum);
    boolean part = PARTS.contains(subject);
    try {
      if (!takes(problem)) {
        return new Verdict(Outcome.REFUSED, "");
      }
      return part || start == Start.RUN_DIRECTLY
          ? runDirectly(problem, optimum, floor)
          : solve(problem, optimum, floor);
    } catch (LinkageError e) {
      // Another release keeps its parts in other classes.
      return part ? new Verdict(Outcome.REFUSED, "") : Verdict.wrong("it threw " + e);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      if (draft instanceof LargeCase
          && e instanceof InputException
          && (subject.startsWith("mip") || e.getMessage().contains("s to build"))) {
        // Its model is too large for the time.
        return new Verdict(Outcome.REFUSED, "");
      }
      return Verdict.wrong(
          "it threw " + e + " in " + Arrays.stream(e.getStackTrace()).limit(3).toList());
    }
  }

  private boolean takes(Problem problem) {
    return switch (subject) {
      case "bounds" -> true;
      case "energetic" -> TightWindows.FEATURES.covers(problem);
      case "line-tree" -> new LineTree().refusal(problem).isEmpty();
      case "prices" -> TimePrices.FEATURES.covers(problem);
      case "small-search" -> new SmallSearch().refusal(problem).isEmpty();
      case "prover" -> new Prover().refusal(problem).isEmpty();
      case "pair-tree", "set-tree", "split-tree" -> FlowShop.isTextbook(problem);
      default -> Takt.method(subject).refusal(problem).isEmpty();
    };
  }

  private Verdict solve(Problem problem, long optimum, long floor) {
    SolveOptions options =
        SolveOptions.defaults()
            .method(subject)
            .threads(threads)
            .workLimit(work)
            .seed(seed)
            .timeLimit(Duration.ofMillis((long) (1000 * SECONDS)));
    Schedule poor = Schedule.ofOrder(problem, problem.precedenceOrder());
    if (start == Start.FROM_A_POOR_SCHEDULE && Checker.violations(poor).isEmpty()) {
      options = options.start(poor);
    } else if (start != Start.WARM) {
      options = options.coldStart();
    }
    Result result = Takt.solve(problem, options);
    BigDecimal lower = result.lowerBound().orElse(null);
    boolean tooHigh =
        optimum != Incumbent.INFINITE
            && (result.status() == Status.INFEASIBLE
                || (lower != null && lower.compareTo(problem.value(optimum)) > 0));
    return verdict(
        tooHigh ? result + " with the bound " + lower : falseSecond(problem, result, optimum),
        result.schedule().map(Checker::objective).orElse(Incumbent.INFINITE) < floor,
        result.notes(),
        result.stoppedBy() == StopReason.PROOF);
  }

  /** What is wrong with the claim for a second objective, or null. */
  private static String falseSecond(Problem problem, Result result, long optimum) {
    if (!problem.toString().contains("Lex") || optimum == Incumbent.INFINITE) {
      return null;
    }
    Problem step = problem.secondStep(optimum);
    OptionalLong second = TimedOptimum.of(step, 200_000);
    Result.Then then = result.then().orElseThrow();
    boolean wrong =
        second.isPresent()
            && (then.lowerBound()
                    .filter(bound -> bound.compareTo(step.value(second.getAsLong())) > 0)
                    .isPresent()
                || (then.status() == Status.OPTIMAL
                    && then.objective().orElseThrow().compareTo(step.value(second.getAsLong()))
                        != 0));
    return wrong ? then + ", where " + step.value(second.getAsLong()) + " is right" : null;
  }

  private Verdict runDirectly(Problem problem, long optimum, long floor) {
    Budget budget = new Budget(SECONDS, work, threads, seed);
    Incumbent[] state = new Incumbent[1];
    state[0] =
        new Incumbent(
            problem,
            source -> {
              if (state[0].isClosed()) {
                budget.cancel();
              }
            });
    Incumbent incumbent = state[0];
    switch (subject) {
      case "bounds" -> incumbent.offerBound(Bounds.of(problem), subject);
      case "energetic" -> EnergeticBound.tighten(problem, incumbent, budget.part(SECONDS, 500, 1));
      case "line-tree" -> LineSearches.tree(problem, incumbent, budget);
      case "prices" -> {
        new Dispatch().run(problem, incumbent, budget.part(0, 0, 1));
        TimePrices.run(incumbent, budget);
      }
      case "small-search" -> new SmallSearch().run(problem, incumbent, budget);
      case "prover" -> Proofs.interrupted(problem, incumbent, budget);
      case "pair-tree" -> Searches.pairTree(problem, incumbent, budget);
      case "set-tree" -> Searches.setTree(problem, incumbent, budget);
      case "split-tree" -> Searches.splitTree(problem, incumbent, budget);
      default -> Takt.method(subject).run(problem, incumbent, budget);
    }
    long lower = incumbent.lowerBound();
    return verdict(
        lower > optimum
            ? "the bound " + (lower == Incumbent.INFINITE ? "infeasible" : problem.value(lower))
            : null,
        incumbent.upperBound() < floor,
        incumbent.notes(),
        incumbent.isClosed());
  }

  private static Verdict verdict(
      String falseClaim, boolean belowOptimum, List<String> notes, boolean proven) {
    if (falseClaim != null) {
      return Verdict.wrong("it gave " + falseClaim);
    }
    if (belowOptimum) {
      return Verdict.wrong("its schedule beats the optimum, so the checker or the oracle is wrong");
    }
    return notes.stream()
        .filter(note -> note.contains(" failed: ") || note.contains(" rejected "))
        .findFirst()
        .map(Verdict::wrong)
        .orElse(new Verdict(proven ? Outcome.PROVEN : Outcome.OPEN, ""));
  }
}
