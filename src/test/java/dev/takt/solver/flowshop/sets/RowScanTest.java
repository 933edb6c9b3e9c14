package dev.takt.solver.flowshop.sets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.runtime.Vectors;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RowScanTest {
  private static final int JOBS = 5;

  /** The machines span one vector or several, and the numbers reach the largest that may occur. */
  @Property(tries = 300, seed = "1")
  void vectorsAndScalarsAgree(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int machines = random.nextInt(1, 71);
    int half = random.nextBoolean() ? 2 * machines : Short.MAX_VALUE / 2;
    short[] time = random(random, JOBS * machines, 0, half / machines);
    short[] rows = random(random, (machines << JOBS) + RowScan.PADDING, 0, half);
    short[] copy = rows.clone();
    RowScan scalar = new ScalarRowScan(rows, time, machines);
    RowScan vector =
        Vectors.load("solver.flowshop.sets.VectorRowScan", RowScan.class, copy, time, machines);
    int merged = 0;
    for (int trial = 0; trial < 40; trial++) {
      int cut = random.nextInt(1 << JOBS);
      int jobs = trial == 0 ? 1 : random.nextInt(1 << JOBS);
      int least = trial == 0 ? 2 * half : half + random.nextInt(half / 2);
      short[] room = random(random, 3 + machines + RowScan.PADDING, least, 2 * half);
      int fitting = scalar.fitting(cut, jobs, room, 3);
      assertThat(vector.fitting(cut, jobs, room, 3)).isEqualTo(fitting);
      if (fitting != 0) {
        merged++;
        short[] before = rows.clone();
        scalar.merge(cut, fitting);
        vector.merge(cut, fitting);
        assertThat(copy).isEqualTo(rows);
        System.arraycopy(before, 0, rows, 0, rows.length);
        System.arraycopy(before, 0, copy, 0, rows.length);
      }
    }
    assertThat(merged).isPositive();
  }

  private static short[] random(SplittableRandom random, int count, int least, int most) {
    short[] values = new short[count];
    for (int i = 0; i < count; i++) {
      values[i] = (short) random.nextInt(least, most + 1);
    }
    return values;
  }
}
