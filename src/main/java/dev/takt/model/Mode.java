package dev.takt.model;

import java.util.Arrays;
import java.util.List;

/**
 * One way to run an operation: its times, and all that it then needs, uses and makes. Immutable.
 */
public final class Mode {
  /** The duration at speed 1, or the longest of those by machine. */
  public final long work;

  public final Amounts needs;
  public final Amounts uses;
  public final Amounts makes;

  /** Ascending. None for all of the stage. */
  final int[] machines;

  final long[] times;

  Mode(Draft.Mode given, Draft.Operation operation, Times ticks, List<Material> materials) {
    work = ticks.ticks(given.work);
    machines = given.machines;
    times = given.times.stream().mapToLong(ticks::ticks).toArray();
    needs = Amounts.of(given.needs).merge(Amounts.of(operation.needs), Long::sum);
    uses =
        Material.units(given.uses, materials)
            .merge(Material.units(operation.uses, materials), Long::sum);
    makes =
        Material.units(given.makes, materials)
            .merge(Material.units(operation.makes, materials), Long::sum);
  }

  /** The machines that it lists, ascending. */
  public int[] listedMachines() {
    return machines.clone();
  }

  boolean canRun(Stage stage, int machine) {
    return machines.length == 0
        ? machine >= 0 && machine < stage.machines
        : Arrays.binarySearch(machines, machine) >= 0;
  }

  long duration(Stage stage, int machine) {
    if (machines.length == 0) {
      return stage.duration(work, machine);
    }
    int index = Arrays.binarySearch(machines, machine);
    return index < 0 ? work : times[index];
  }

  long shortest(Stage stage) {
    long shortest = machines.length == 0 ? stage.duration(work, stage.fastest) : work;
    for (long time : times) {
      shortest = Math.min(shortest, time);
    }
    return shortest;
  }

  long longest(Stage stage) {
    return machines.length == 0 ? stage.duration(work, stage.slowest) : work;
  }
}
