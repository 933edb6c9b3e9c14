package dev.takt.solver.prover;

import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds sets of operations of which no two can overlap, because they need too much of a resource or
 * one follows the other. Each set is a machine in all but name (Baptiste and Le Pape 2000). Greedy,
 * from each operation in turn, in O(N³ / 64).
 */
final class Cliques {
  private static final int MOST_OPERATIONS = 1000;
  private static final int MOST_CLIQUES = 4;
  private static final int SMALLEST = 3;

  /** What is left of an operation's worth for the next clique, once one has it. */
  private static final double COVERED = 0.7;

  private Cliques() {}

  /** The cliques with the most work, where work that earlier ones have counts less. */
  static List<int[]> of(Problem problem) {
    int count = problem.operations();
    if (problem.resources() == 0 || count > MOST_OPERATIONS) {
      return List.of();
    }
    BitSet[] apart = apart(problem);
    int[] longestFirst = Orders.by(count, op -> -problem.shortestDuration(op));
    List<BitSet> candidates = new ArrayList<>();
    for (int seed : longestFirst) {
      BitSet clique = new BitSet();
      clique.set(seed);
      BitSet fitting = (BitSet) apart[seed].clone();
      // Those that only follow each other come last, or most cliques would be chains.
      for (boolean rivalsOnly : List.of(true, false)) {
        for (int op : longestFirst) {
          if (fitting.get(op) && (!rivalsOnly || compete(problem, seed, op))) {
            clique.set(op);
            fitting.and(apart[op]);
          }
        }
      }
      if (clique.stream().filter(op -> compete(problem, seed, op) || op == seed).count()
          >= SMALLEST) {
        candidates.add(clique);
      }
    }
    List<int[]> chosen = new ArrayList<>();
    double[] worth = IntStream.range(0, count).mapToDouble(problem::shortestDuration).toArray();
    while (!candidates.isEmpty() && chosen.size() < MOST_CLIQUES) {
      BitSet best =
          candidates.stream()
              .max(
                  Comparator.comparingDouble(
                      set -> set.stream().mapToDouble(op -> worth[op]).sum()))
              .orElseThrow();
      candidates.removeIf(best::equals);
      best.stream().forEach(op -> worth[op] *= COVERED);
      chosen.add(best.stream().toArray());
    }
    return chosen;
  }

  /** For each operation that always takes time, the like that it cannot overlap. */
  private static BitSet[] apart(Problem problem) {
    int count = problem.operations();
    BitSet[] earlier = new BitSet[problem.jobs()];
    for (int job : problem.precedenceOrder()) {
      earlier[job] = new BitSet();
      earlier[job].set(job, !problem.routes().overlaps(job));
      for (int other : problem.after(job)) {
        earlier[job].set(other);
        earlier[job].or(earlier[other]);
      }
    }
    BitSet[] apart = new BitSet[count];
    Arrays.setAll(apart, op -> new BitSet());
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        if (a != b
            && problem.shortestDuration(a) > 0
            && problem.shortestDuration(b) > 0
            && (earlier[problem.job(a)].get(problem.job(b)) || compete(problem, a, b))) {
          apart[a].set(b);
          apart[b].set(a);
        }
      }
    }
    return apart;
  }

  private static boolean compete(Problem problem, int a, int b) {
    for (int i = 0; i < problem.needs(a); i++) {
      int resource = problem.neededResource(a, i);
      for (int k = 0; k < problem.needs(b); k++) {
        if (problem.neededResource(b, k) == resource
            && problem.neededAmount(a, i)
                > problem.capacity(resource) - problem.neededAmount(b, k)) {
          return true;
        }
      }
    }
    return false;
  }
}
