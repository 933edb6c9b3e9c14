package dev.takt.solver.flowshop.heuristic;

import dev.takt.solver.flowshop.FlowShop;
import java.util.Arrays;

/**
 * A flow shop's durations, divided if need be so that no order's makespan passes a limit. The
 * heuristics search on these in narrow lanes, and only their finished orders are evaluated exactly.
 */
final class CoarseTimes {
  /** The duration of job j on machine k is at j * machines + k. */
  final int[] time;

  final long divisor;

  /** The standard deviation of a machine's durations, which is the scale of idle times. */
  final double spread;

  CoarseTimes(FlowShop shop, int limit) {
    // A critical path has one operation for each job, and one more for each change of machine.
    long[] longest = new long[shop.jobs + shop.machines];
    for (int op = 0; op < shop.time.length; op++) {
      int job = op / shop.machines;
      int machine = shop.jobs + op % shop.machines;
      longest[job] = Math.max(longest[job], shop.time[op]);
      longest[machine] = Math.max(longest[machine], shop.time[op]);
    }
    divisor = Arrays.stream(longest).sum() / limit + 1;
    time = new int[shop.time.length];
    double squares = 0;
    for (int op = 0; op < time.length; op++) {
      time[op] = (int) (shop.time[op] / divisor);
      double off = time[op] - (double) shop.load[op % shop.machines] / divisor / shop.jobs;
      squares += off * off;
    }
    spread = Math.sqrt(squares / time.length);
  }
}
