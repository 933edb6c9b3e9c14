package dev.takt.solver.prover;

import dev.takt.solver.prover.rules.Domains;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The ways to split a variable's domain, ranked by how soon their branches have failed. Branch 2c
 * of choice c puts the variable at or above the choice's value, and branch 2c + 1 below it. A
 * branch's rating is a moving average of its outcomes, and the lower the better.
 */
final class Choices {
  /** The distance between the cuts of an operation of mean length, in mean lengths. */
  private static final double SPACING = 1.4;

  /** Longer operations are cut more finely: the spacing falls by this power of their length. */
  private static final double LENGTH_POWER = 0.8;

  private static final int MOST_PARTS = 256;
  private static final int MOST_CUTS = 50_000;

  /** Better than most choices turn out to be, so that each is tried. */
  private static final float UNTRIED = 0.4f;

  /** What breaks the ties between untried choices. */
  private static final float NOISE = 0.001f;

  /** About so many outcomes count in a rating. */
  private static final int MEMORY = 40;

  /** As how many outcomes another search's rating counts. */
  private static final int ADOPTED = 5;

  final int fineness;
  private final int count;
  private final int[] variable;
  private final long[] value;

  // By branch.
  private final float[] rating;
  private final int[] outcomes;

  /** By choice: the bits of its two ratings' sum, and then its number. */
  private final long[] key;

  /** The keys, ascending. */
  private final long[] ranked;

  /** Cuts the present domains, so many times more finely than at first. */
  Choices(Shop shop, Domains root, int fineness, SplittableRandom random) {
    this.fineness = fineness;
    IntArrayList variables = new IntArrayList();
    LongArrayList values = new LongArrayList();
    int operations = shop.problem.operations();
    int mostParts = Math.min(MOST_PARTS, MOST_CUTS / operations);
    for (int each = 0; each < shop.decisions; each++) {
      long size = root.most(each) - root.least(each) + 1;
      double length = each < operations ? shop.meanLength(each) / shop.meanLength : 1;
      double wanted =
          (double) fineness * size * Math.pow(length, LENGTH_POWER) / (SPACING * shop.meanLength);
      long parts = Math.min(size, Math.max(2, Math.min(mostParts, (long) Math.ceil(wanted))));
      for (long part = 1; part < parts; part++) {
        variables.add(each);
        values.add(root.least(each) + size / parts * part + size % parts * part / parts);
      }
    }
    count = variables.size();
    variable = variables.toIntArray();
    value = values.toLongArray();
    rating = new float[2 * count];
    outcomes = new int[2 * count];
    for (int branch = 0; branch < rating.length; branch++) {
      rating[branch] = UNTRIED + NOISE * random.nextFloat();
    }
    key = new long[count];
    ranked = new long[count];
    rankAll();
  }

  Ratings ratings() {
    return new Ratings(fineness, variable, value, rating.clone());
  }

  /** Takes over the ratings of the other's nearest choices. */
  void adopt(Ratings other) {
    float[] adopted = ratings().toward(other, 1).ratings();
    for (int branch = 0; branch < adopted.length; branch++) {
      boolean isTried = Math.abs(adopted[branch] - UNTRIED) > 2 * NOISE;
      outcomes[branch] = Math.max(outcomes[branch], isTried ? ADOPTED : 0);
      rating[branch] = adopted[branch];
    }
    rankAll();
  }

  /** Lists the likelier failure of each of the best open choices, and returns how many. */
  int best(Domains domains, int[] branches, int wanted) {
    int found = 0;
    for (int place = 0; place < count && found < wanted; place++) {
      int choice = (int) ranked[place];
      if (domains.isOpen(2 * variable[choice], value[choice])) {
        branches[found++] = 2 * choice + (rating[2 * choice + 1] < rating[2 * choice] ? 1 : 0);
      }
    }
    return found;
  }

  /** The view of the branch's literal. */
  int view(int branch) {
    return 2 * variable[branch >> 1] + (branch & 1);
  }

  /** The value of the branch's literal. */
  long value(int branch) {
    return (branch & 1) == 0 ? value[branch >> 1] : 1 - value[branch >> 1];
  }

  /** Counts an outcome of at least 0. */
  void rate(int branch, float outcome) {
    outcomes[branch] = Math.min(MEMORY - 1, outcomes[branch] + 1);
    rating[branch] += (outcome - rating[branch]) / (outcomes[branch] + 1);
    rank(branch >> 1);
  }

  /** Multiplies the ratings of the branch and its opposite. */
  void scale(int branch, float factor) {
    rating[branch] *= factor;
    rating[branch ^ 1] *= factor;
    rank(branch >> 1);
  }

  private void rankAll() {
    Arrays.setAll(key, this::keyOf);
    System.arraycopy(key, 0, ranked, 0, count);
    Arrays.sort(ranked);
  }

  /** Numbers that are not negative are ordered as their bits are. */
  private long keyOf(int choice) {
    float sum = Math.abs(rating[2 * choice] + rating[2 * choice + 1]);
    return (long) Float.floatToRawIntBits(sum) << Integer.SIZE | choice;
  }

  private void rank(int choice) {
    int from = placeOf(key[choice]);
    key[choice] = keyOf(choice);
    int to = placeOf(key[choice]);
    if (to > from) {
      to--;
      System.arraycopy(ranked, from + 1, ranked, from, to - from);
    } else {
      System.arraycopy(ranked, to, ranked, to + 1, from - to);
    }
    ranked[to] = key[choice];
  }

  /** The number of lesser keys, without a branch that the processor could not predict. */
  private int placeOf(long wanted) {
    int low = 0;
    for (int size = count; size > 1; size -= size >> 1) {
      low += (size >> 1) & (int) ((ranked[low + (size >> 1) - 1] - wanted) >> 63);
    }
    return low + (ranked[low] < wanted ? 1 : 0);
  }
}
