package dev.takt.solver.shop;

import dev.takt.arrays.Orders;
import dev.takt.model.Amounts;
import dev.takt.problem.Problem;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Chooses the members of skills as the bits of a word, by augmenting paths. The lowest bits are the
 * members that are the least in demand.
 */
final class Rosters {
  /** By bit: the resource. */
  private final int[] members;

  /**
   * By operation and mode: for each unit that it needs, who can give it. The scarcest come first.
   */
  private final long[][][] units;

  /** The same, but each skill once, with its amount. */
  private final long[][][] skills;

  private final int[][][] amounts;
  private final long[][] direct;
  private final long[] servedBy = new long[Long.SIZE];
  private long taken;
  private long tried;

  Rosters(Problem problem) {
    double[] demand = new double[problem.resources()];
    for (int op = 0; op < problem.operations(); op++) {
      Amounts needs = problem.needs(op, 0);
      for (int i = 0; i < needs.size(); i++) {
        IntList able = problem.providers(needs.key(i));
        double share =
            (double) needs.value(i) * (double) problem.shortestDuration(op) / able.size();
        able.forEach(member -> demand[member] += share);
      }
    }
    members = problem.membersOfSkills();
    IntArrays.mergeSort(members, (a, b) -> Double.compare(demand[a], demand[b]));
    long[] masks = new long[demand.length];
    Arrays.setAll(
        masks,
        resource ->
            IntStream.range(0, members.length)
                .filter(bit -> problem.providers(resource).contains(members[bit]))
                .mapToLong(bit -> 1L << bit)
                .sum());
    units = new long[problem.operations()][][];
    skills = new long[units.length][][];
    amounts = new int[units.length][][];
    direct = new long[units.length][];
    for (int op = 0; op < units.length; op++) {
      describe(problem, op, masks);
    }
  }

  /** Whether the members of skills are single people, and fit into a word. */
  static boolean suit(Problem problem) {
    int[] all = problem.membersOfSkills();
    return all.length < Long.SIZE
        && Arrays.stream(all).allMatch(member -> problem.capacity(member) == 1);
  }

  /**
   * Those of the free who can do the work, or -1 if they cannot. Each unit gets the first who is
   * able, from that bit on and around.
   */
  long choose(int op, int mode, long free, int first) {
    long[] own = skills[op][mode];
    for (int i = 0; i < own.length; i++) {
      if (Long.bitCount(own[i] & free) < amounts[op][mode][i]) {
        return -1;
      }
    }
    taken = 0;
    for (long able : units[op][mode]) {
      tried = 0;
      if (!assign(able & free, first)) {
        return -1;
      }
    }
    return taken;
  }

  /** The resources among the chosen that meet needs for skills. */
  int[] resources(int op, int mode, long chosen) {
    long bits = chosen & ~direct[op][mode];
    return IntStream.range(0, members.length)
        .filter(bit -> (bits >>> bit & 1) != 0)
        .map(bit -> members[bit])
        .toArray();
  }

  private boolean assign(long able, int first) {
    long open = able & ~taken;
    if (open != 0) {
      int bit = (Long.numberOfTrailingZeros(Long.rotateRight(open, first)) + first) & 63;
      taken |= 1L << bit;
      servedBy[bit] = able;
      return true;
    }
    for (long rest = able & ~tried; rest != 0; rest = able & ~tried) {
      int bit = Long.numberOfTrailingZeros(rest);
      tried |= 1L << bit;
      if (assign(servedBy[bit], first)) {
        servedBy[bit] = able;
        return true;
      }
    }
    return false;
  }

  private void describe(Problem problem, int op, long[] masks) {
    units[op] = new long[problem.modes(op)][];
    skills[op] = new long[units[op].length][];
    amounts[op] = new int[units[op].length][];
    direct[op] = new long[units[op].length];
    for (int mode = 0; mode < units[op].length; mode++) {
      Amounts needs = problem.needs(op, mode);
      int[] order =
          Arrays.stream(Orders.by(needs.size(), i -> Long.bitCount(masks[needs.key(i)])))
              .filter(i -> masks[needs.key(i)] != 0)
              .toArray();
      skills[op][mode] = Arrays.stream(order).mapToLong(i -> masks[needs.key(i)]).toArray();
      amounts[op][mode] = Arrays.stream(order).map(i -> (int) needs.value(i)).toArray();
      units[op][mode] =
          Arrays.stream(order)
              .boxed()
              .flatMapToLong(
                  i ->
                      LongStream.generate(() -> masks[needs.key(i)])
                          .limit(Math.min(needs.value(i), Long.SIZE + 1)))
              .toArray();
      direct[op][mode] =
          Arrays.stream(order)
              .filter(i -> !problem.resource(needs.key(i)).isSkill())
              .mapToLong(i -> masks[needs.key(i)])
              .sum();
    }
  }
}
