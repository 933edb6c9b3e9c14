package dev.takt.solver.prover.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.arrays.Orders;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each kind of lane against the rules as the literature states them. */
class DisjunctiveKernelTest {
  @Property(tries = 1200, seed = "1")
  void everyWidthFindsWhatThePlainRulesDo(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int most = 2 + random.nextInt(random.nextInt(12) == 0 ? 50 : 17);
    long longest = List.of(3L, 40L, 200L, 1L << 22, 1L << 53).get(random.nextInt(5));
    long horizon = 2L * most * longest;
    List<DisjunctiveKernel> kernels =
        Arrays.stream(LaneWidth.values())
            .map(width -> width.kernel(most, horizon, (double) most * longest))
            .toList();
    // The second machine meets what the first has left in the lanes.
    for (int count : List.of(most, 1 + random.nextInt(most))) {
      Machine machine = new Machine(random, count, longest, horizon);
      long[][] expected = machine.plainRules();
      for (DisjunctiveKernel kernel : kernels) {
        assertThat(machine.filter(kernel)).as(kernel.toString()).isEqualTo(expected);
      }
    }
  }

  @Property(tries = 600, seed = "2")
  void noRuleCutsOffASchedule(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Machine machine = new Machine(random, 2 + random.nextInt(5), 6, 72);
    long[][] raised = machine.filter(LaneWidth.SCALAR.kernel(6, 72, 36));
    machine.checkOrders(new int[0], raised);
  }

  private static final class Machine {
    final int count;
    final long horizon;
    final long[] length;
    final boolean[] present;
    final long[][] time;

    /** Windows around a tight schedule, some of which just miss it. */
    Machine(SplittableRandom random, int count, long longest, long horizon) {
      this.count = count;
      this.horizon = horizon;
      length = random.longs(count, random.nextInt(4) == 0 ? 0 : 1, longest + 1).toArray();
      present = new boolean[count];
      time = new long[2][count];
      int[] order = Orders.identity(count);
      Orders.shuffle(order, random);
      boolean hasOptions = random.nextInt(3) == 0;
      long slack = 1 + random.nextLong(3 * longest);
      long now = random.nextLong(longest);
      for (int i : order) {
        present[i] = !hasOptions || random.nextInt(3) > 0;
        now = Math.max(0, now + random.nextLong(-1 - longest / 8, 2 + longest / 8));
        now = Math.min(now, horizon - length[i]);
        time[0][i] = Math.max(0, now - random.nextLong(slack));
        time[1][i] = Math.max(0, horizon - now - length[i] - random.nextLong(slack));
        now += present[i] ? length[i] : 0;
      }
    }

    /** The new heads and tails, or null on an overload. */
    long[][] filter(DisjunctiveKernel kernel) {
      for (int i = 0; i < count; i++) {
        kernel.assign(i, length[i], present[i]);
        kernel.load(i, time[0][i], time[1][i]);
      }
      int findings = kernel.filter(count);
      long[][] raised = {time[0].clone(), time[1].clone()};
      for (int i = 0; i < findings; i++) {
        assertThat(kernel.foundValue[i])
            .isGreaterThan(raised[kernel.found[i] & 1][kernel.found[i] >> 1]);
        raised[kernel.found[i] & 1][kernel.found[i] >> 1] = kernel.foundValue[i];
      }
      return findings < 0 ? null : raised;
    }

    long[][] plainRules() {
      long[][] raised = {time[0].clone(), time[1].clone()};
      for (int side = 0; side < 2; side++) {
        long[] head = time[side];
        long[] tail = time[1 - side];
        for (int i : Orders.identity(count)) {
          IntPredicate due = j -> present[j] && tail[j] >= tail[i];
          long end = end(head, due);
          if (end + tail[i] > horizon) {
            return null;
          }
          for (int k : Orders.identity(count)) {
            if (!due.test(k)
                && end > head[k]
                && end(head, due.or(j -> j == k)) + tail[i] > horizon) {
              raised[side][k] = Math.max(raised[side][k], end);
            }
          }
          IntPredicate other = j -> present[j] && j != i;
          IntPredicate earlier =
              other.and(j -> head[i] + length[i] + length[j] + tail[j] > horizon);
          raised[side][i] = Math.max(raised[side][i], end(head, earlier));
          IntPredicate rival = other.and(j -> length[j] + tail[j] > tail[i]);
          if (end(head, rival) + length[i] + tail[i] > horizon) {
            long least = members(rival).mapToLong(j -> length[j] + tail[j]).min().orElseThrow();
            raised[1 - side][i] = Math.max(raised[1 - side][i], least);
          }
        }
      }
      return raised;
    }

    /** The most, over a set's members, of a head plus all the work that starts no sooner. */
    private long end(long[] head, IntPredicate set) {
      int[] tasks = members(set).toArray();
      long end = 0;
      for (int first : tasks) {
        long sum = head[first];
        for (int j : tasks) {
          sum += head[j] >= head[first] ? length[j] : 0;
        }
        end = Math.max(end, sum);
      }
      return end;
    }

    private IntStream members(IntPredicate set) {
      return IntStream.range(0, count).filter(set);
    }

    /** Every order that has all present tasks and fits must keep the raised heads and tails. */
    void checkOrders(int[] order, long[][] raised) {
      long[][] least = new long[2][order.length];
      for (int side = 0; side < 2; side++) {
        long now = 0;
        for (int step = 0; step < order.length; step++) {
          int at = side == 0 ? step : order.length - 1 - step;
          least[side][at] = Math.max(now, time[side][order[at]]);
          now = least[side][at] + length[order[at]];
          if (now + time[1 - side][order[at]] > horizon) {
            return;
          }
        }
      }
      int[] left = members(j -> Arrays.stream(order).noneMatch(taken -> taken == j)).toArray();
      for (int at = 0; Arrays.stream(left).noneMatch(j -> present[j]) && at < order.length; at++) {
        assertThat(raised[0][order[at]]).isLessThanOrEqualTo(least[0][at]);
        assertThat(raised[1][order[at]]).isLessThanOrEqualTo(least[1][at]);
      }
      for (int next : left) {
        checkOrders(IntStream.concat(Arrays.stream(order), IntStream.of(next)).toArray(), raised);
      }
    }
  }
}
