package dev.takt.solver.prover.rules;

/**
 * The arithmetic of {@link Disjunctive}. All kinds of {@link LaneWidth} give the same answers,
 * which are described here.
 *
 * <p>Each task has a lane, with its head r, its length p and its tail q below a horizon H. One walk
 * through the present tasks j, by ascending head, gives each lane i the earliest end c of a set of
 * tasks, by c = max(c, r(j)) + p(j). That takes the place of the literature's balanced trees (Vilím
 * 2004), and costs O(n²) over the number of lanes.
 *
 * <ul>
 *   <li>Overload: with q(j) ≥ q(i), no schedule is left if c + q(i) > H.
 *   <li>Edge finding: any other task that would overload that set starts no sooner than c.
 *   <li>Detectable precedence: with j ≠ i and r(i) + p(i) + p(j) + q(j) > H, r(i) ≥ c.
 *   <li>Not last: with j ≠ i and p(j) + q(j) > q(i), if c + p(i) + q(i) > H then q(i) is at least
 *       the set's least p(j) + q(j).
 * </ul>
 *
 * <p>The same rules hold with heads and tails exchanged. All are applied to the times as loaded.
 */
abstract class DisjunctiveKernel {
  /** Twice the lane for a greater head, one more for a tail. All heads come first, by lane. */
  final int[] found;

  /** The new heads and tails. */
  final long[] foundValue;

  DisjunctiveKernel(int tasks) {
    found = new int[2 * tasks + 1];
    foundValue = new long[2 * tasks + 1];
  }

  /** Gives a lane to a task. One that is not sure to be present is narrowed, but narrows none. */
  abstract void assign(int lane, long length, boolean present);

  /** Sets a lane's window, which holds its length. */
  abstract void load(int lane, long head, long tail);

  /** Applies each rule once to the first lanes. Returns the number of findings, or −1. */
  abstract int filter(int count);
}
