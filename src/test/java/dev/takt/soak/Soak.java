package dev.takt.soak;

import dev.takt.Takt;
import dev.takt.io.json.ProblemJson;
import dev.takt.problem.InputException;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.testing.Optimum;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * {@code bench/soak}: random problems through every exact method and bound, against {@link Optimum}
 * or, for the odd seeds, which are factories, against {@link TimedOptimum}. Every fifth is a flow
 * shop, against all its job orders. Every twentieth is large enough for the prover to restart, and
 * is held against CP-SAT. So is every tenth, a larger factory in long times. Every fortieth is a
 * {@link LargeCase}.
 */
public final class Soak {
  private static final long ORACLE_NODES = 200_000;
  private static final int SHRINKING_SOLVES = 300;

  /**
   * Each subject's later failures are only listed, so that one fault does not take all the time.
   */
  private static final int SHRUNK_PER_SUBJECT = 3;

  interface Judge {
    Solve.Verdict judge(Case draft, Solve solve, long optimum);
  }

  record Failure(long seed, Case draft, Solve solve, long optimum, String fault) {
    @Override
    public String toString() {
      String right =
          optimum == Incumbent.INFINITE
              ? "infeasible"
              : draft.build().value(optimum).toPlainString();
      return "problem %d, %s, %s: right is %s, but %s"
          .formatted(seed, draft.build(), solve, right, fault);
    }
  }

  private final List<String> subjects;
  private final Map<String, Map<Solve.Outcome, Long>> counts = new TreeMap<>();
  private final AtomicLong problems = new AtomicLong();

  /** Takes the names of the subjects, or none for all. */
  Soak(List<String> only) {
    subjects =
        !only.isEmpty()
            ? only
            : Stream.concat(
                    Solve.PARTS.stream(),
                    Takt.methods().stream().filter(Method::isExact).map(Method::name))
                .toList();
  }

  /**
   * Takes the minutes, the first seed, the class path of what is tested, a folder for failures, and
   * subjects.
   */
  public static void main(String[] args) throws IOException {
    Soak soak = new Soak(List.of(args).subList(4, args.length));
    Budget budget = new Budget(60 * Double.parseDouble(args[0]), Budget.UNLIMITED, 1, 1);
    AtomicLong next = new AtomicLong(Long.parseLong(args[1]));
    Path folder = Files.createDirectories(Path.of(args[3]));
    Workers.run(
        Runtime.getRuntime().availableProcessors(),
        budget,
        thread -> {
          try (Examiner examiner = new Examiner(args[2])) {
            while (!budget.isSpent()) {
              soak.examine(next.getAndIncrement(), examiner)
                  .forEach(failure -> soak.report(failure, examiner, folder));
            }
          }
        });
    soak.counts.forEach((subject, outcomes) -> System.out.printf("%-12s %s%n", subject, outcomes));
    long wrong = soak.total(Solve.Outcome.WRONG);
    long proven = soak.total(Solve.Outcome.PROVEN);
    System.out.printf(
        "seeds %s to %d: %d problems, %d solves, %d proven, %d wrong%n",
        args[1],
        next.get() - 1,
        soak.problems.get(),
        proven + soak.total(Solve.Outcome.OPEN) + wrong,
        proven,
        wrong);
    System.exit(wrong == 0 && proven > 0 ? 0 : 1);
  }

  /** Puts the seed's problem to every subject, unless the oracle cannot solve it. */
  List<Failure> examine(long seed, Judge judge) {
    SplittableRandom random = new SplittableRandom(seed);
    Case draft =
        seed % 5 == 4
            ? new LineCase(random.nextLong(), 8)
            : seed % 20 == 7
                ? MediumCase.draw(random)
                : seed % 40 == 13
                    ? new LargeCase(random)
                    : seed % 10 == 1
                        ? FactoryCase.drawLong(random)
                        : seed % 2 == 0 ? RandomDrafts.draw(random) : FactoryCase.draw(random);
    OptionalLong optimum = OptionalLong.empty();
    try {
      optimum = draft.optimum(ORACLE_NODES);
    } catch (RuntimeException | AssertionError e) {
      // A large problem is judged by Takt's own heuristics, which can fail too.
      System.out.println("problem " + seed + ": the oracle threw " + e);
      count(subjects.get(0), Solve.Outcome.WRONG);
    }
    List<Failure> failures = new ArrayList<>();
    if (optimum.isPresent()) {
      problems.incrementAndGet();
      for (String subject : subjects) {
        // A subject's settings do not depend on which others run.
        Solve solve =
            Solve.draw(subject, new SplittableRandom(seed * 1_000_003 + subject.hashCode()));
        Solve.Verdict verdict = judge.judge(draft, solve, optimum.getAsLong());
        count(subject, verdict.outcome());
        if (verdict.outcome() == Solve.Outcome.WRONG) {
          failures.add(new Failure(seed, draft, solve, optimum.getAsLong(), verdict.fault()));
        }
      }
    }
    return failures;
  }

  /** Simplifies the problem for as long as the solve still fails on it. */
  static Failure shrink(Failure first, Judge judge) {
    Failure failure = first;
    Iterator<? extends Case> candidates = first.draft.simpler().iterator();
    for (int solves = 0; solves < SHRINKING_SOLVES && candidates.hasNext(); solves++) {
      Case draft = candidates.next();
      try {
        OptionalLong optimum = draft.optimum(ORACLE_NODES);
        Solve.Verdict verdict =
            optimum.isEmpty() ? null : judge.judge(draft, first.solve, optimum.getAsLong());
        if (verdict != null && verdict.outcome() == Solve.Outcome.WRONG) {
          failure =
              new Failure(first.seed, draft, first.solve, optimum.getAsLong(), verdict.fault());
          candidates = draft.simpler().iterator();
        }
      } catch (InputException e) {
        // The simpler draft is no problem, as when a job has lost its last operation.
      }
    }
    return failure;
  }

  synchronized long total(Solve.Outcome outcome) {
    return subjects.stream().mapToLong(subject -> total(subject, outcome)).sum();
  }

  synchronized long total(String subject, Solve.Outcome outcome) {
    return counts.getOrDefault(subject, Map.of()).getOrDefault(outcome, 0L);
  }

  private synchronized void count(String subject, Solve.Outcome outcome) {
    counts
        .computeIfAbsent(subject, name -> new EnumMap<>(Solve.Outcome.class))
        .merge(outcome, 1L, Long::sum);
  }

  private void report(Failure found, Judge judge, Path folder) {
    String subject = found.solve.subject();
    Failure failure =
        total(subject, Solve.Outcome.WRONG) <= SHRUNK_PER_SUBJECT ? shrink(found, judge) : found;
    Path file = folder.resolve(subject + "-" + failure.seed + ".json");
    try {
      Files.writeString(file, ProblemJson.text(failure.draft.build()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    System.out.println(file + ": " + failure);
  }
}
