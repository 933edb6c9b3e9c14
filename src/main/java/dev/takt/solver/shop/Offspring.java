package dev.takt.solver.shop;

import dev.takt.search.Incumbent;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Makes the lists and options that a local search starts from. */
final class Offspring {
  private static final int MOST_PASSES = 400;

  private Offspring() {}

  /** The jobs start at random times, and each operation takes a machine where it ends early. */
  static Individual random(JobShop shop, SplittableRandom random) {
    long[] key = new long[shop.count + 1];
    double span = shop.meanTime * shop.count / shop.machines;
    double noise = random.nextDouble();
    for (int job : shop.problem.precedenceOrder()) {
      int first = shop.problem.firstOperation(job);
      int end = shop.problem.endOperation(job);
      double length = (double) Arrays.stream(shop.shortest, first, end).sum();
      double slack =
          shop.isLinked ? 4 * shop.meanTime : Math.max(span - length, noise * shop.meanTime);
      // Where jobs have much slack, they take turns. Those with little are spread over all the
      // time.
      double idle =
          slack
              * random.nextDouble()
              * Math.min(1, slack / (1 + length))
              * slack
              / (slack + length + 1e-9);
      double offset = idle * random.nextDouble();
      for (int op = first; op < end; op++) {
        double delay =
            (slack - idle) / (end - first + 1) * (1 + noise * random.nextDouble(-1, 1))
                + (op == first ? offset : 0);
        key[op] = Math.min(1L << 60, shop.ready(op, key) + shop.shortest[op] + (long) delay);
      }
    }
    int[] list = shop.listBy(op -> key[op] - shop.shortest[op] / 2);
    int[] options = new int[shop.count];
    long[] load = shop.freeAt.clone();
    for (int op : list) {
      options[op] = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int option = shop.firstOption[op]; option < shop.firstOption[op + 1]; option++) {
        double cost =
            (double) load[shop.optionMachine[option]]
                + (4 + random.nextDouble()) * (double) shop.optionTime[option];
        options[op] = cost < least ? option : options[op];
        least = Math.min(least, cost);
      }
      if (options[op] >= 0) {
        load[shop.optionMachine[options[op]]] += shop.optionTime[options[op]];
      }
    }
    return new Individual(list, options, key, Incumbent.INFINITE);
  }

  /** Swaps random neighbours of one list into the order of the other, until it is halfway there. */
  static Individual between(Individual from, Individual to, SplittableRandom random) {
    int[] list = from.list().clone();
    int[] rank = new int[list.length];
    for (int i = 0; i < list.length; i++) {
      rank[to.list()[i]] = i;
    }
    long distance = displacement(list, rank);
    for (int pass = 0; pass < MOST_PASSES && displacement(list, rank) > distance / 2; pass++) {
      for (int tries = 0; tries < list.length / 8 + 1; tries++) {
        int step = random.nextBoolean() ? 1 : -1;
        for (int i = random.nextInt(list.length);
            i + step >= 0
                && i + step < list.length
                && (rank[list[i]] - rank[list[i + step]]) * step > 0;
            i += step) {
          IntArrays.swap(list, i, i + step);
        }
      }
    }
    int[] options = new int[list.length];
    Arrays.setAll(options, op -> (random.nextBoolean() ? from : to).options()[op]);
    return new Individual(list, options, from.start(), Incumbent.INFINITE);
  }

  /** Takes stretches of time from each in turn. Any order that both have is kept. */
  static Individual spliced(Individual a, Individual b, SplittableRandom random) {
    int[] list = new int[a.list().length];
    int[] options = new int[list.length];
    boolean[] taken = new boolean[list.length];
    int[] next = new int[2];
    int[] cuts = random.ints(2 << random.nextInt(4), 0, list.length).sorted().toArray();
    for (int i = 0, passed = 0; i < list.length; i++) {
      while (passed < cuts.length && cuts[passed] <= i) {
        passed++;
      }
      Individual parent = passed % 2 == 0 ? a : b;
      while (taken[parent.list()[next[passed % 2]]]) {
        next[passed % 2]++;
      }
      list[i] = parent.list()[next[passed % 2]];
      taken[list[i]] = true;
      options[list[i]] = parent.options()[list[i]];
    }
    return new Individual(list, options, a.start(), Incumbent.INFINITE);
  }

  private static long displacement(int[] list, int[] rank) {
    long sum = 0;
    for (int i = 0; i < list.length; i++) {
      sum += Math.abs(rank[list[i]] - i);
    }
    return sum;
  }
}
