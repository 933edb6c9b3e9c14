package dev.takt.solver.flowshop.sets;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@link RowScan} with a machine in each lane. A job's end on a machine is its work up to there
 * plus the running maximum of the row less its earlier work, and that maximum takes one shuffle for
 * each doubling of the lanes. Lanes beyond the last machine hold anything, and are ignored.
 */
final class VectorRowScan implements RowScan {
  private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final VectorShuffle<Short> BY_1 = shift(1);
  private static final VectorShuffle<Short> BY_2 = shift(2);
  private static final VectorShuffle<Short> BY_4 = shift(4);
  private static final VectorShuffle<Short> BY_8 = shift(8);
  private static final VectorShuffle<Short> BY_16 = shift(16);

  private final short[] rows;
  private final int machines;
  private final int stride;

  /** By job and machine: its work on the earlier machines of the same vector, and on this too. */
  private final short[] before;

  private final short[] through;

  /**
   * Likewise. Each job's row follows one of zeros, which stands for the machine before the first.
   */
  private final short[] ends;

  /** By machine: the largest number in the lanes that are beyond the last, else the smallest. */
  private final short[] unlimited;

  private final short[] least;

  VectorRowScan(short[] rows, short[] time, int machines) {
    this.rows = rows;
    this.machines = machines;
    stride = (machines + 2 * LANES - 1) / LANES * LANES;
    before = new short[time.length / machines * stride];
    through = new short[before.length];
    ends = new short[before.length + LANES];
    unlimited = new short[stride];
    least = new short[stride];
    for (int i = 0; i < time.length; i++) {
      int at = i / machines * stride + i % machines;
      before[at] = at % LANES == 0 ? 0 : through[at - 1];
      through[at] = (short) (before[at] + time[i]);
    }
    for (int k = 0; k < stride; k++) {
      unlimited[k] = k < machines ? Short.MIN_VALUE : Short.MAX_VALUE;
    }
  }

  @Override
  public int fitting(int cut, int jobs, short[] room, int at) {
    int fitting = jobs;
    for (int k = 0; k < machines; k += LANES) {
      fitting = extend(cut, fitting, room, at, k);
    }
    return fitting;
  }

  private int extend(int cut, int jobs, short[] room, int at, int k) {
    ShortVector latest = load(room, at + k).max(load(unlimited, k));
    int fitting = jobs;
    for (int bits = jobs; bits != 0; bits &= bits - 1) {
      int job = Integer.numberOfTrailingZeros(bits);
      int row = job * stride + k;
      ShortVector end = load(rows, (cut ^ (1 << job)) * machines + k).sub(load(before, row));
      end = end.max(end.rearrange(BY_1));
      end = end.max(end.rearrange(BY_2));
      end = end.max(end.rearrange(BY_4));
      if (LANES > 8) {
        end = end.max(end.rearrange(BY_8));
      }
      if (LANES > 16) {
        end = end.max(end.rearrange(BY_16));
      }
      end = end.max(ShortVector.broadcast(SPECIES, ends[row + LANES - 1])).add(load(through, row));
      end.intoArray(ends, row + LANES);
      fitting ^= (-end.compare(VectorOperators.GT, latest).trueCount() >>> 31) << job;
    }
    return fitting;
  }

  @Override
  public void merge(int cut, int jobs) {
    for (int k = 0; k < machines; k += LANES) {
      lower(jobs, k);
    }
    // A whole vector would reach into the next row, which may be another thread's.
    System.arraycopy(least, 0, rows, cut * machines, machines);
  }

  private void lower(int jobs, int k) {
    ShortVector end = ShortVector.broadcast(SPECIES, Short.MAX_VALUE);
    for (int bits = jobs; bits != 0; bits &= bits - 1) {
      end = end.min(load(ends, Integer.numberOfTrailingZeros(bits) * stride + LANES + k));
    }
    end.intoArray(least, k);
  }

  private static ShortVector load(short[] array, int at) {
    return ShortVector.fromArray(SPECIES, array, at);
  }

  /** Each lane takes the one so far before it, or else the first. */
  private static VectorShuffle<Short> shift(int lanes) {
    int[] sources = new int[LANES];
    for (int lane = lanes; lane < LANES; lane++) {
      sources[lane] = lane - lanes;
    }
    return VectorShuffle.fromArray(SPECIES, sources, 0);
  }
}
