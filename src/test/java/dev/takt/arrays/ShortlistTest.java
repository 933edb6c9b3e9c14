package dev.takt.arrays;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ShortlistTest {
  @Property(tries = 300, seed = "1")
  void itKeepsTheCheapestInOrder(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int capacity = random.nextInt(1, 20);
    int[] costs = random.ints(random.nextInt(100), -20, 20).toArray();
    Shortlist list = new Shortlist(capacity);
    for (int entry = 0; entry < costs.length; entry++) {
      if (costs[entry] < list.limit()) {
        list.add(costs[entry], entry);
      }
    }
    assertThat(IntStream.range(0, list.finish()).map(list::entry).toArray())
        .isEqualTo(
            Arrays.stream(Orders.by(costs.length, entry -> costs[entry]))
                .limit(capacity)
                .toArray());
    assertThat(list.overflowed()).isEqualTo(costs.length > capacity);
  }
}
