package dev.takt.classic;

import dev.takt.search.Budget;
import dev.takt.solver.Parameters;
import dev.takt.solver.flowshop.FlowShop;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.SplittableRandom;

/** The genetic search of {@link Genetic}, over the jobs behind a fixed prefix. Reusable. */
final class GeneticSearch {
  static final Parameters DEFAULTS =
      Parameters.NONE
          .whole("generations", 100, 0, 1_000_000_000)
          .whole("population", 0, 0, 100_000)
          .whole("tournament", 3, 1, 100_000)
          .real("crossover", 1, 0, 1)
          .real("mutation", 0.01, 0, 1);

  private final FlowShop shop;
  private final SplittableRandom random;
  private final int population;
  private final int tournament;
  private final double crossover;
  private final double mutation;

  /** The parents, then their children. */
  private final int[][] pool;

  private final long[] fitness;
  private final int[][] winners;
  private final long[] winnerFitness;
  private final int[] place;
  private final long[] free;
  private int length;
  private long best;

  GeneticSearch(FlowShop shop, Parameters settings, long seed) {
    this.shop = shop;
    random = new SplittableRandom(seed);
    population = settings.getInt("population");
    tournament = settings.getInt("tournament");
    crossover = settings.get("crossover");
    mutation = settings.get("mutation");
    int most = population == 0 ? shop.jobs : population;
    pool = new int[2 * most][];
    winners = new int[most][];
    fitness = new long[2 * most];
    winnerFitness = new long[most];
    place = new int[shop.jobs];
    free = new long[shop.machines];
  }

  /**
   * Replaces the jobs from {@code fixed} on by the best order seen, and returns its makespan. The
   * machines are free of the prefix at {@code ready}. The clock is looked at, and not charged.
   */
  long improve(int[] order, int fixed, long[] ready, int generations, Budget clock) {
    length = order.length - fixed;
    int size = population == 0 ? length : population;
    best = Long.MAX_VALUE;
    int[] first = genes(pool, 0);
    System.arraycopy(order, fixed, first, 0, length);
    for (int i = 0; i < size && (i == 0 || !clock.isSpent()); i++) {
      for (int k = 0; i > 0 && k < length; k++) {
        genes(pool, i)[k] = first[(k + i) % length];
      }
      rate(i, ready, order);
    }
    for (int generation = 0; generation < generations && length > 1; generation++) {
      for (int child = size; child < 2 * size; child++) {
        if ((child - size) % 16 == 0 && clock.isSpent()) {
          return best;
        }
        breed(pool[random.nextInt(size)], pool[random.nextInt(size)], genes(pool, child));
        rate(child, ready, order);
      }
      select(size);
    }
    return best;
  }

  private int[] genes(int[][] group, int index) {
    if (group[index] == null) {
      group[index] = new int[shop.jobs];
    }
    return group[index];
  }

  private void rate(int index, long[] ready, int[] order) {
    System.arraycopy(ready, 0, free, 0, free.length);
    for (int k = 0; k < length; k++) {
      shop.append(free, pool[index][k]);
    }
    fitness[index] = free[free.length - 1];
    if (fitness[index] < best) {
      best = fitness[index];
      System.arraycopy(pool[index], 0, order, order.length - length, length);
    }
  }

  /**
   * Partially mapped crossover, as swaps that give the mother a stretch of the father; then
   * mutation.
   */
  private void breed(int[] mother, int[] father, int[] child) {
    for (int k = 0; k < length; k++) {
      child[k] = mother[k];
      place[child[k]] = k;
    }
    if (random.nextDouble() < crossover) {
      int a = random.nextInt(length);
      int b = random.nextInt(length);
      for (int k = Math.min(a, b); k <= Math.max(a, b); k++) {
        int from = place[father[k]];
        IntArrays.swap(child, k, from);
        place[child[from]] = from;
        place[child[k]] = k;
      }
    }
    if (random.nextDouble() < mutation) {
      int a = random.nextInt(length);
      IntArrays.swap(child, a, (a + 1 + random.nextInt(length - 1)) % length);
    }
  }

  private void select(int size) {
    for (int i = 0; i < size; i++) {
      int winner = random.nextInt(2 * size);
      for (int round = 1; round < tournament; round++) {
        int rival = random.nextInt(2 * size);
        winner = fitness[rival] < fitness[winner] ? rival : winner;
      }
      System.arraycopy(pool[winner], 0, genes(winners, i), 0, length);
      winnerFitness[i] = fitness[winner];
    }
    for (int i = 0; i < size; i++) {
      int[] old = pool[i];
      pool[i] = winners[i];
      winners[i] = old;
      fitness[i] = winnerFitness[i];
    }
  }
}
