package dev.takt.solver.shop;

import dev.takt.model.Amounts;
import dev.takt.problem.Problem;
import dev.takt.solver.Operations;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What operations take of stages and resources, packed: several amounts share a word, each below a
 * bit that a sum above the capacity carries into. Members of skills are left to the {@link
 * Rosters}.
 */
final class Demands {
  final int words;

  /** What a sum begins with, and the bits that show it too large. */
  final long[] empty;

  final long[] carries;

  /** By operation and mode. */
  final long[][][] byMode;

  Demands(Problem problem) {
    int[] visits = Operations.counts(problem);
    // The first bit of each stage and then of each resource, or -1 if it is never short.
    int[] bit = new int[problem.stages() + problem.resources()];
    long[] bias = new long[bit.length + 1];
    long[] flags = new long[bit.length + 1];
    int used = 0;
    BitSet isMember = new BitSet();
    Arrays.stream(problem.membersOfSkills()).forEach(isMember::set);
    for (int pool = 0; pool < bit.length; pool++) {
      long capacity =
          pool < visits.length ? problem.machines(pool) : problem.capacity(pool - visits.length);
      int width = 64 - Long.numberOfLeadingZeros(capacity);
      bit[pool] = -1;
      if (pool >= visits.length ? !isMember.get(pool - visits.length) : capacity < visits[pool]) {
        bit[pool] = used % 64 + width + 1 > 64 ? (used | 63) + 1 : used;
        used = bit[pool] + width + 1;
        bias[bit[pool] / 64] |= ((1L << width) - 1 - capacity) << bit[pool];
        flags[bit[pool] / 64] |= 1L << width << bit[pool];
      }
    }
    words = Math.max(1, (used + 63) / 64);
    empty = Arrays.copyOf(bias, words);
    carries = Arrays.copyOf(flags, words);

    byMode = new long[problem.operations()][][];
    for (int op = 0; op < byMode.length; op++) {
      byMode[op] = new long[problem.modes(op)][words];
      for (int mode = 0; mode < byMode[op].length; mode++) {
        Amounts needs = problem.needs(op, mode);
        for (int i = -1; i < needs.size(); i++) {
          int at = bit[i < 0 ? problem.stage(op) : visits.length + needs.key(i)];
          if (at >= 0) {
            byMode[op][mode][at / 64] += (i < 0 ? 1L : needs.value(i)) << at;
          }
        }
      }
    }
  }
}
