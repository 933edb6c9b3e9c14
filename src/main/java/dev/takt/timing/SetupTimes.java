package dev.takt.timing;

import dev.takt.factory.MachineState;
import dev.takt.factory.SetupTable;
import dev.takt.model.ProblemData;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;

/** One stage's setup times, between families by their numbers. The first table that fits counts. */
final class SetupTimes {
  /** The family before a machine's first operation. */
  static final int NOTHING = -1;

  static final SetupTimes NONE = new SetupTimes();

  private long changeover;
  private Table[] tables = {};

  /** Those that have times between families. */
  private Table[] squares = {};

  private long longest;

  /** A square table for some machines, or for all if none is named. */
  private static final class Table {
    final BitSet machines = new BitSet();
    final int[] rowOf;
    final long[][] times;
    final long[] initial;

    Table(ProblemData problem, int stage, SetupTable given, Map<String, Integer> numbers) {
      given.machines().forEach(name -> machines.set(problem.machineIndex(stage, name)));
      int[] families =
          given.families().stream()
              .mapToInt(name -> numbers.computeIfAbsent(name, unused -> numbers.size()))
              .toArray();
      rowOf = new int[numbers.size()];
      Arrays.fill(rowOf, -1);
      for (int row = 0; row < families.length; row++) {
        rowOf[families[row]] = row;
      }
      times =
          given.times().stream()
              .map(row -> row.stream().mapToLong(problem::ticks).toArray())
              .toArray(long[][]::new);
      initial =
          Arrays.copyOf(
              given.initial().stream().mapToLong(problem::ticks).toArray(), families.length);
    }

    int row(int machine, int family) {
      return family < rowOf.length && (machines.isEmpty() || machines.get(machine))
          ? rowOf[family]
          : -1;
    }
  }

  private SetupTimes() {}

  /** Families that have no number yet get the next. */
  SetupTimes(ProblemData problem, int stage, Map<String, Integer> numbers) {
    changeover = problem.ticks(Objects.requireNonNullElse(problem.rules(stage).changeover(), 0));
    tables =
        problem.rules(stage).setups().stream()
            .map(table -> new Table(problem, stage, table, numbers))
            .toArray(Table[]::new);
    squares = Arrays.stream(tables).filter(table -> table.times.length > 0).toArray(Table[]::new);
    longest = changeover;
    for (MachineState state : problem.facts().states(stage).values()) {
      longest =
          state.setups().values().stream().mapToLong(problem::ticks).reduce(longest, Math::max);
    }
    for (Table table : tables) {
      longest = Arrays.stream(table.initial).reduce(longest, Math::max);
      longest = Arrays.stream(table.times).flatMapToLong(Arrays::stream).reduce(longest, Math::max);
    }
  }

  long longest() {
    return longest;
  }

  long between(int machine, int from, int to) {
    for (Table table : from == NOTHING ? tables : squares) {
      int column = table.row(machine, to);
      if (column >= 0 && from == NOTHING) {
        return table.initial[column];
      }
      int row = column < 0 ? -1 : table.row(machine, from);
      if (row >= 0) {
        return table.times[row][column];
      }
    }
    return from == NOTHING || from == to ? 0 : changeover;
  }
}
