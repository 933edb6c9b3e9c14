package dev.takt.auto;

import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Operations;
import dev.takt.timing.Placer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Explains an infeasible problem by a small set of jobs and rules that already conflict. It drops
 * ever smaller runs of them, each only if the rest is proven infeasible. Given time, nothing more
 * can be dropped from the result.
 */
public final class Conflict {
  /** Checking the triangle inequality costs the cube of a stage's families. */
  private static final int MOST_FAMILIES = 60;

  /** The share of the time left that an explanation gives to each of its many proofs. */
  private static final double SHARE_OF_A_PROOF = 0.25;

  private final Problem problem;
  private final Budget budget;
  private final double shareOfProof;
  private List<Integer> jobs;
  private List<Rule> rules;

  private Conflict(Problem problem, Budget budget, double shareOfProof) {
    this.problem = problem;
    this.budget = budget;
    this.shareOfProof = shareOfProof;
    jobs = IntStream.range(0, problem.jobs()).boxed().toList();
    rules = Features.TEXTBOOK.covers(problem) ? List.of() : Rule.all(problem);
  }

  public static String explain(Problem problem, Budget budget) {
    if (!problem.limits().isEmpty()) {
      return "No schedule keeps all rules and the limit on " + problem.limits().get(0) + ".";
    }
    String plain = Explanation.ofLoneOperation(problem);
    return plain != null ? plain : new Conflict(problem, budget, SHARE_OF_A_PROOF).explain();
  }

  /**
   * Whether some job or cycle structure is proven to have no schedule even alone. Tries them until
   * the part is spent. One may take the time of the whole, since all jobs together are no easier,
   * and cp-sat's loading alone can outlast the part.
   */
  static boolean hasImpossiblePart(Problem problem, Budget part, Budget whole) {
    return problem.limits().isEmpty() && new Conflict(problem, whole, 1).narrowToOnePart(part);
  }

  /**
   * Tries to prove it of each job that the placer cannot place alone, and then of each cycle
   * structure. The rules under which other jobs can help it are left out.
   */
  private boolean narrowToOnePart(Budget part) {
    if (problem.jobs() == 1 || problem.facts().any() || hasBatchesThatHelp()) {
      return false;
    }
    Placer placer = Placer.filling(problem);
    double amongPins = placer.violation();
    List<Rule> others = setups(false);
    for (int job = 0; job < problem.jobs() && !part.isSpent(); job++) {
      placer.placeJob(job);
      boolean suspect =
          placer.violation() > amongPins || placer.jobEnd(job) > problem.deadline(job);
      placer.undoTo(0);
      if (suspect && narrow(List.of(job), others)) {
        return true;
      }
    }
    return !problem.links().isEmpty()
        && CycleStructures.of(problem).stream()
            .takeWhile(structure -> !part.isSpent())
            .anyMatch(structure -> structure.size() < problem.jobs() && narrow(structure, others));
  }

  private boolean narrow(List<Integer> keptJobs, List<Rule> keptRules) {
    boolean conflicts = isInfeasible(keptJobs, keptRules);
    jobs = conflicts ? keptJobs : jobs;
    rules = conflicts ? keptRules : rules;
    return conflicts;
  }

  private String explain() {
    narrowToOnePart(budget);
    // Taking a job out can lengthen the setups between the others, or leave them without a
    // material, so such rules go first.
    List<Rule> others = setups(false);
    List<Rule> setups = shrink(setups(true), kept -> isInfeasible(jobs, join(others, kept)));
    rules = join(setups, others);
    boolean separable =
        setups.stream()
                .allMatch(rule -> rule.feature() == Feature.SETUPS && obeysTriangles(rule.index()))
            && !hasBatchesThatHelp();
    if (separable) {
      jobs = shrink(jobs, kept -> !kept.isEmpty() && isInfeasible(kept, rules));
    }
    Set<Integer> left = new HashSet<>(jobs);
    rules =
        shrink(
            rules.stream()
                .filter(rule -> rule.job(problem) < 0 || left.contains(rule.job(problem)))
                .toList(),
            kept -> isInfeasible(jobs, kept));
    return Explanation.of(problem, separable ? jobs : List.of(), rules);
  }

  /** In a batch an operation may last longer than alone, and have another setup. */
  private boolean hasBatchesThatHelp() {
    Features has = problem.features();
    return has.contains(Feature.BATCHES)
        && (has.contains(Feature.TIME_LAGS)
            || has.contains(Feature.MAX_WAITS)
            || has.contains(Feature.BLOCKING));
  }

  private boolean isMade(int material) {
    return IntStream.range(0, problem.operations())
        .anyMatch(
            op ->
                IntStream.range(0, problem.modes(op))
                    .anyMatch(mode -> problem.makes(op, mode).get(material) > 0));
  }

  /** The setups and the materials that jobs make, or else the other rules. */
  private List<Rule> setups(boolean wanted) {
    return rules.stream()
        .filter(
            rule ->
                (rule.feature() == Feature.SETUPS
                        || (rule.feature() == Feature.MATERIALS && isMade(rule.index())))
                    == wanted)
        .toList();
  }

  private <T> List<T> shrink(List<T> all, Predicate<List<T>> conflicts) {
    List<T> kept = all;
    for (int run = Integer.highestOneBit(kept.size()); run >= 1; run /= 2) {
      for (int from = 0; from < kept.size() && !budget.isSpent(); ) {
        List<T> rest =
            join(
                kept.subList(0, from),
                kept.subList(Math.min(from + run, kept.size()), kept.size()));
        if (conflicts.test(rest)) {
          kept = rest;
        } else {
          from += run;
        }
      }
    }
    return kept;
  }

  private static <T> List<T> join(List<T> some, List<T> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }

  /** Whether no setup at the stage gets shorter by way of another operation. */
  private boolean obeysTriangles(int stage) {
    if (problem.rules(stage).setups().isEmpty()) {
      return true;
    }
    Set<Integer> seen = new HashSet<>();
    int[] samples =
        Arrays.stream(Operations.byStage(problem)[stage])
            .filter(op -> seen.add(problem.familyNumber(op)))
            .toArray();
    boolean obeys =
        samples.length <= MOST_FAMILIES && problem.usefulMachines(stage) <= MOST_FAMILIES;
    for (int on = 0; obeys && on < problem.usefulMachines(stage); on++) {
      for (int i = -1; i < samples.length; i++) {
        int from = i < 0 ? -1 : samples[i];
        for (int via : samples) {
          for (int to : samples) {
            obeys &=
                problem.setup(from, to, on)
                    <= problem.setup(from, via, on) + problem.setup(via, to, on);
          }
        }
      }
    }
    return obeys;
  }

  private boolean isInfeasible(List<Integer> keptJobs, List<Rule> keptRules) {
    BitSet kept = new BitSet();
    keptJobs.forEach(kept::set);
    Set<Rule> holding = new HashSet<>(keptRules);
    // In a textbook shop the deadlines are the only rules, and stay with their jobs.
    boolean plain = Features.TEXTBOOK.covers(problem);
    Problem stated =
        problem.toBuilder(
                kept::get, (feature, index) -> plain || holding.contains(new Rule(feature, index)))
            .levels(
                List.of(
                    problem.features().contains(Feature.REJECTIONS)
                        ? Map.of(Objective.MAKESPAN, 1, Objective.REJECTIONS, 1)
                        : Map.of(Objective.MAKESPAN, 1)))
            .build();
    Problem part = stated.remaining();
    if (part.features().contains(Feature.PAUSES)
        && Stream.of(Feature.MAX_WAITS, Feature.TIME_LAGS, Feature.LOTS, Feature.BATCHES)
            .anyMatch(part.features()::contains)
        && part.time(1).compareTo(problem.time(1)) > 0) {
      // There shorter ticks allow more, so the part would prove nothing.
      return false;
    }
    Budget share =
        budget.part(shareOfProof * budget.secondsLeft(), Budget.UNLIMITED, budget.threads());
    Incumbent[] state = new Incumbent[1];
    state[0] =
        new Incumbent(
            part,
            source -> {
              if (state[0].schedule().isPresent() || state[0].isClosed()) {
                share.cancel();
              }
            });
    Auto.bound(part, state[0], share);
    if ((part.shape().hasDeadlines() || !plain) && !share.isSpent()) {
      new Auto().run(part, state[0], share);
    }
    return state[0].lowerBound() == Incumbent.INFINITE;
  }
}
