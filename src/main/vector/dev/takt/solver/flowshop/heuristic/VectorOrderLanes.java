package dev.takt.solver.flowshop.heuristic;

import dev.takt.solver.flowshop.FlowShop;
import java.util.Arrays;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link OrderLanes} by Taillard's (1990) heads and tails. Each position has a row with its job's
 * durations and number, so nothing is gathered. A move is two sweeps. The forward one puts the held
 * job in its place, takes out the next and computes the heads. The backward one computes the tails
 * and rates every place.
 */
final class VectorOrderLanes implements OrderLanes {
  private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Larger changes of makespan count as this, so that their multiple fits in 16 bits. */
  private static final int LARGEST_CHANGE = 1000;

  private final int[] time;
  private final int jobs;
  private final int machines;
  private final int numberAt;
  private final int row;

  /** The n - 1 jobs that are not held, an empty row, and two rows that take turns to hold one. */
  private final short[] rows;

  private final short[] heads;
  private final short[] tail;
  private final short[] place = new short[LANES];
  private final short[] makespan = new short[LANES];
  private final short[] before = new short[LANES];
  private final short[] bestRating = new short[LANES];
  private int held;
  private int nextHeld;

  VectorOrderLanes(FlowShop shop, CoarseTimes coarse) {
    time = coarse.time;
    jobs = shop.jobs;
    machines = shop.machines;
    numberAt = machines * LANES;
    row = numberAt + LANES;
    rows = new short[(jobs + 2) * row];
    heads = new short[(jobs + 1) * row];
    tail = new short[row];
    held = jobs * row;
    nextHeld = held + row;
  }

  @Override
  public int count() {
    return LANES;
  }

  @Override
  public void set(int lane, int[] order) {
    int[] ends = new int[machines];
    for (int i = 0; i < jobs; i++) {
      int at = (i == jobs - 1 ? held : i * row) + lane;
      for (int k = 0; k < machines; k++) {
        int duration = time[order[i] * machines + k];
        rows[at + k * LANES] = (short) duration;
        ends[k] = Math.max(ends[k], k == 0 ? 0 : ends[k - 1]) + duration;
      }
      rows[at + numberAt] = (short) order[i];
    }
    place[lane] = (short) (jobs - 1);
    makespan[lane] = (short) ends[machines - 1];
  }

  @Override
  public int[] order(int lane) {
    int[] order = new int[jobs];
    for (int i = 0; i < jobs; i++) {
      int at = i == place[lane] ? held : (i < place[lane] ? i : i - 1) * row;
      order[i] = rows[at + numberAt + lane];
    }
    return order;
  }

  @Override
  public void copy(int from, int to) {
    for (int at = 0; at < rows.length; at += LANES) {
      rows[at + to] = rows[at + from];
    }
    place[to] = place[from];
    makespan[to] = makespan[from];
  }

  @Override
  public void move(int position, short[] noise, int from) {
    for (int i = 0; i < jobs; i++) {
      int kept = (i > position ? i - 1 : i) * row;
      sweepForward(i, i == position ? nextHeld : kept, kept);
    }
    int old = held;
    held = nextHeld;
    nextHeld = old;
    Arrays.fill(tail, (short) 0);
    Arrays.fill(bestRating, Short.MAX_VALUE);
    System.arraycopy(makespan, 0, before, 0, LANES);
    for (int i = jobs - 1; i >= 0; i--) {
      sweepBack(i, noise, from + i * LANES);
    }
  }

  @Override
  public int makespan(int lane) {
    return makespan[lane];
  }

  /** From its place on, a lane swaps each row with the held one, which shifts the rest along. */
  private void sweepForward(int i, int target, int headAt) {
    ShortVector shifted = load(place, 0).sub(all(i + 1)).lanewise(VectorOperators.ASHR, 15);
    ShortVector end = all(0);
    for (int k = 0, source = i * row; k < row; k += LANES) {
      ShortVector own = load(rows, source + k);
      ShortVector carried = load(rows, held + k);
      ShortVector difference = carried.sub(own).and(shifted);
      own = own.add(difference);
      own.intoArray(rows, target + k);
      carried.sub(difference).intoArray(rows, held + k);
      // For the job's number this gives a meaningless head, which is never used.
      end = end.max(load(heads, headAt + k)).add(own);
      end.intoArray(heads, headAt + row + k);
    }
  }

  private void sweepBack(int i, short[] noise, int noiseAt) {
    ShortVector behind = all(0);
    ShortVector inserted = behind;
    ShortVector length = behind;
    for (int k = numberAt - LANES, at = i * row; k >= 0; k -= LANES) {
      behind = behind.max(load(tail, k)).add(load(rows, at + k));
      behind.intoArray(tail, k);
      inserted = inserted.max(behind).add(load(rows, held + k));
      length = length.max(inserted.add(load(heads, at + k)));
    }
    ShortVector change =
        length.sub(load(before, 0)).min(all(LARGEST_CHANGE)).max(all(-LARGEST_CHANGE));
    ShortVector rating = change.mul(all(PRECISION)).add(load(noise, noiseAt));
    VectorMask<Short> better = rating.compare(VectorOperators.LT, load(bestRating, 0));
    load(bestRating, 0).min(rating).intoArray(bestRating, 0);
    load(place, 0).blend(all(i), better).intoArray(place, 0);
    load(makespan, 0).blend(length, better).intoArray(makespan, 0);
  }

  private static ShortVector load(short[] array, int at) {
    return ShortVector.fromArray(SPECIES, array, at);
  }

  private static ShortVector all(int value) {
    return ShortVector.broadcast(SPECIES, (short) value);
  }
}
