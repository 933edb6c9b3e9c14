package dev.takt.auto;

import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.solver.flowshop.line.Line;
import dev.takt.solver.flowshop.line.LineNeh;
import dev.takt.solver.parallel.makespan.MakespanBranchAndBound;
import dev.takt.solver.parallel.sum.SumBranchAndBound;
import dev.takt.solver.prover.Prover;
import java.util.List;

/**
 * One row of {@link Plans}.
 *
 * @param features those that the row takes
 * @param also what else it asks of a problem
 * @param warmStart what runs before an exact method that the user has named
 * @param once what {@code auto} runs first
 * @param repeated what it then runs again and again, with twice the work each time
 */
record Plan(
    String name,
    Features features,
    Condition also,
    List<Phase> warmStart,
    List<Phase> once,
    List<Phase> repeated) {
  /** Beyond this, the prover would get next to nothing. */
  private static final int LARGEST_PROOF = 2000;

  Plan {
    once =
        also == Condition.PERMUTATION || features.contains(Feature.SETUPS)
            ? once
            : Plans.join(List.of(Plans.IF_TINY), once);
  }

  enum Condition {
    NONE(""),
    PERMUTATION("the permutation rule"),
    BNB("bnb takes it"),
    LINE("several stages, job orders that cover all schedules, and the limits of neh"),
    PROVER(
        "bnb's limits, a size of up to "
            + LARGEST_PROOF
            + ", and a shop's search or "
            + Phase.When.SMALL.words),
    SEARCH("a shop's search takes it");

    final String words;

    Condition(String words) {
      this.words = words;
    }
  }

  boolean takes(Problem problem) {
    return features.covers(problem)
        && switch (also) {
          case NONE -> true;
          case PERMUTATION -> problem.isPermutation();
          case LINE ->
              problem.stages() > 1
                  && new LineNeh().refusal(problem).isEmpty()
                  && Line.ordersSuffice(problem);
          case PROVER ->
              problem.operations() <= LARGEST_PROOF
                  && (Phase.When.SMALL.suits(problem) || Plans.search(problem).isPresent())
                  && new Prover().refusal(problem).isEmpty()
                  && Prover.size(problem) <= LARGEST_PROOF;
          case SEARCH -> Plans.search(problem).isPresent();
          case BNB ->
              new MakespanBranchAndBound().refusal(problem).isEmpty()
                  || new SumBranchAndBound().refusal(problem).isEmpty();
        };
  }
}
