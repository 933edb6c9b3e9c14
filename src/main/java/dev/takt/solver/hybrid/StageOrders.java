package dev.takt.solver.hybrid;

import dev.takt.arrays.MinTree;
import dev.takt.arrays.Orders;
import dev.takt.problem.Schedule;
import dev.takt.search.Incumbent;
import java.util.Arrays;

/**
 * A schedule held as one job order per stage. Each operation goes to the machine that is free
 * first, which loses nothing: the start orders of any schedule give one that is no longer.
 */
final class StageOrders {
  final HybridShop shop;

  /** By stage and job. */
  final long[][] end;

  long makespan;

  private final int[][] machine;
  private final int[][] order;
  private final MinTree free;

  /**
   * Begins with Palmer's (1965) slope order at the first stage, in which jobs that are quick early
   * and slow late come first, and with first come, first served after it.
   */
  StageOrders(HybridShop shop) {
    this.shop = shop;
    end = new long[shop.stages][shop.jobs];
    machine = new int[shop.stages][shop.jobs];
    order = new int[shop.stages][];
    free = MinTree.zeros(Arrays.stream(shop.machines).max().orElseThrow());
    for (int stage = 0; stage < shop.stages; stage++) {
      long[] arrival = end[Math.max(0, stage - 1)];
      order[stage] = Orders.by(shop.jobs, stage == 0 ? this::slope : job -> arrival[job]);
      place(stage);
    }
  }

  private long slope(int job) {
    double slope = 0;
    for (int stage = 0; stage < shop.stages; stage++) {
      slope += (shop.stages - 1.0 - 2 * stage) * (double) shop.time[stage][job];
    }
    return (long) (slope / shop.stages);
  }

  /** Takes the start orders of a schedule. */
  void load(Schedule schedule) {
    for (int each = 0; each < shop.stages; each++) {
      int stage = each;
      order[stage] = Orders.by(shop.jobs, job -> schedule.start(shop.operation(stage, job)));
      place(stage);
    }
  }

  /** Takes the order of these starts, by stage and job, which may overlap. */
  void follow(long[][] starts) {
    for (int stage = 0; stage < shop.stages; stage++) {
      Orders.mend(order[stage], shop.jobs, starts[stage]);
      place(stage);
    }
  }

  void offer(Incumbent incumbent) {
    if (makespan < incumbent.upperBound()) {
      incumbent.offer(schedule(), Rerouting.NAME);
    }
  }

  Schedule schedule() {
    long[] starts = new long[shop.problem.operations()];
    int[] machines = new int[starts.length];
    for (int stage = 0; stage < shop.stages; stage++) {
      for (int job = 0; job < shop.jobs; job++) {
        starts[shop.operation(stage, job)] = end[stage][job] - shop.time[stage][job];
        machines[shop.operation(stage, job)] = machine[stage][job];
      }
    }
    return Schedule.of(shop.problem, starts, machines);
  }

  private void place(int stage) {
    free.fill(shop.machines[stage], 0);
    makespan = 0;
    for (int job : order[stage]) {
      long ready = stage == 0 ? 0 : end[stage - 1][job];
      long time = shop.time[stage][job];
      end[stage][job] = time == 0 ? ready : Math.max(ready, free.min()) + time;
      machine[stage][job] = time == 0 ? 0 : free.replaceMin(end[stage][job]);
      makespan = Math.max(makespan, end[stage][job]);
    }
  }
}
