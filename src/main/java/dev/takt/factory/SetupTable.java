package dev.takt.factory;

import java.util.List;

/**
 * The setup times between some families.
 *
 * @param times by the family before, then the family after; empty for a table of initial setups
 *     alone
 * @param initial by family, before a machine's first operation; empty for none
 * @param machines those that it is for, by name; empty for all of the stage
 */
public record SetupTable(
    List<String> families,
    List<? extends List<? extends Number>> times,
    List<? extends Number> initial,
    List<String> machines) {
  /** Copies the lists. */
  public SetupTable {
    families = List.copyOf(families);
    times = times.stream().map(row -> List.<Number>copyOf(row)).toList();
    initial = List.copyOf(initial);
    machines = List.copyOf(machines);
  }

  /** A table for all machines, with no initial setups. */
  public SetupTable(List<String> families, List<? extends List<? extends Number>> times) {
    this(families, times, List.of(), List.of());
  }
}
