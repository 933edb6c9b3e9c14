package dev.takt.solver.flowshop.exact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.takt.classic.SortingRule;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.testing.FlowShops;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TinyShopTest {
  @Property(tries = 400, seed = "1")
  void oneSolverMatchesEnumerationOnInstanceAfterInstance(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int jobs = random.nextInt(1, 8);
    int machines = random.nextInt(1, 13);
    TinyShop solver = new TinyShop(jobs, machines);
    for (long most : new long[] {50, ((1 << 26) - 1) / (jobs * machines), 2}) {
      long[][] rows = FlowShops.random(random, jobs, machines, most);
      long[] time = Arrays.stream(rows).flatMapToLong(Arrays::stream).toArray();
      long optimum = FlowShops.optimum(rows);
      long known = FlowShop.makespan(time, machines, SortingRule.frontal(time, machines));
      assertEquals(optimum, solver.optimum(time, known));
      assertEquals(optimum, solver.optimum(time, Long.MAX_VALUE));
    }
  }

  @Property(tries = 200, seed = "1")
  void lexicographicIsTheSameWhenDurationsAreTooLongToPack(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int machines = random.nextInt(1, 20);
    long[] time = random.longs(8L * machines, 0, 4).toArray();
    long[] huge = Arrays.stream(time).map(duration -> duration << 60).toArray();
    assertArrayEquals(
        SortingRule.lexicographic(time, machines), SortingRule.lexicographic(huge, machines));
  }

  @Test
  void refusesWhatItCannotHold() {
    assertThrows(IllegalArgumentException.class, () -> new TinyShop(13, 2));
    assertThrows(
        IllegalArgumentException.class,
        () -> new TinyShop(1, 2).optimum(new long[] {1 << 25, 1 << 25}, Long.MAX_VALUE));
  }
}
