package dev.takt.solver.shop;

import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.solver.Operations;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The setups of a {@link JobShop}: a table for each machine, as far as memory allows. */
final class SetupMatrices {
  private static final long MOST_TABULATED_SETUPS = 4_000_000;

  /** By operation: its family's number within its stage. */
  final int[] family;

  private final Problem problem;
  private final int[] firstMachine;
  private final int[] stageOf;
  private final int[] families;
  private final long[][] setups;

  SetupMatrices(Problem problem, int[] firstMachine, int[] stageOf) {
    this.problem = problem;
    this.firstMachine = firstMachine;
    this.stageOf = stageOf;
    family = new int[problem.operations()];
    families = new int[problem.stages()];
    setups = new long[stageOf.length][];
    tabulate();
  }

  /** A table has a row for each previous family, after one for a machine's start. */
  private void tabulate() {
    Arrays.fill(setups, new long[0]);
    int[][] byStage =
        problem.features().contains(Feature.SETUPS) ? Operations.byStage(problem) : new int[0][];
    long room = MOST_TABULATED_SETUPS;
    for (int stage = 0; stage < byStage.length; stage++) {
      Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
      IntArrayList samples = new IntArrayList();
      for (int op : byStage[stage]) {
        family[op] = numbers.computeIfAbsent(problem.familyNumber(op), unused -> samples.size());
        if (family[op] == samples.size()) {
          samples.add(op);
        }
      }
      int size = samples.size();
      families[stage] = size;
      for (int machine = firstMachine[stage];
          machine < firstMachine[stage + 1] && (size + 1L) * size <= room;
          machine++) {
        int on = machine - firstMachine[stage];
        long[] table = new long[(size + 1) * size];
        Arrays.setAll(
            table,
            i ->
                problem.setup(
                    i < size ? -1 : samples.getInt(i / size - 1), samples.getInt(i % size), on));
        setups[machine] =
            machine > 0 && Arrays.equals(table, setups[machine - 1]) ? setups[machine - 1] : table;
        room -= table.length;
      }
    }
  }

  long between(int before, int op, int machine) {
    long[] table = setups[machine];
    return table.length == 0
        ? problem.setup(before, op, machine - firstMachine[stageOf[machine]])
        : table[(before < 0 ? 0 : family[before] + 1) * families[stageOf[machine]] + family[op]];
  }
}
