package dev.takt.timing;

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
          Arrays.copyOf(given.initial().stream().mapToLong(problem::ticks).toArray(), times.length);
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
    longest = changeover;
    for (Table table : tables) {
      for (int to = 0; to < table.times.length; to++) {
        longest = Math.max(longest, table.initial[to]);
        longest = Math.max(longest, Arrays.stream(table.times[to]).max().orElse(0));
      }
    }
  }

  long longest() {
    return longest;
  }

  long between(int machine, int from, int to) {
    for (Table table : tables) {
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
