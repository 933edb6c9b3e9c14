package dev.takt.solver.prover;

import dev.takt.problem.Schedule;
import dev.takt.solver.prover.rules.Literal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A proof in progress, as plain data. Times and bounds are in ticks.
 *
 * @param best the best schedule, if there is one
 * @param open the cubes of the tree under the trial ceiling
 * @param restart the failures from the last restart to the next
 * @param failuresLeft those of them that are still to come
 */
public record ProofState(
    @Nullable Schedule best,
    long lowerBound,
    Ceilings ceilings,
    Ratings ratings,
    List<Lemma> lemmas,
    List<List<Literal>> open,
    long restart,
    long failuresLeft) {
  /** The state in which the schedule is proven optimal. */
  public static ProofState closed(Schedule best, long optimum) {
    return new ProofState(
        best, optimum, Ceilings.first(1), Ratings.NONE, List.of(), List.of(), 0, 0);
  }
}
