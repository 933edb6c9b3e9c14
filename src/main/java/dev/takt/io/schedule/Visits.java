package dev.takt.io.schedule;

import dev.takt.io.cells.NumberNotation;
import dev.takt.problem.Problem;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the operations that a row may mean. */
final class Visits {
  private Visits() {}

  /**
   * Those of the job that fit the row's step, name and stage, each of which may be empty. A step
   * decides alone, and may be given as a name, as a name may be as a step. Without such labels in
   * the problem, a number counts the job's operations from 1.
   *
   * @param place in its job, from 0, which decides among several; or -1
   */
  static int[] of(
      Problem problem, String jobName, String stage, String step, String name, int place) {
    int job = problem.jobIndex(jobName);
    if (job < 0) {
      return IntArrays.EMPTY_ARRAY;
    }
    int first = problem.firstOperation(job);
    int[] ops = IntStream.range(first, problem.endOperation(job)).toArray();
    boolean labelled =
        Arrays.stream(ops)
            .anyMatch(op -> !(problem.operationStep(op) + problem.operationName(op)).isEmpty());
    int[] named = ops;
    for (String label : List.of(step, name)) {
      if (!label.isEmpty() && (named.length > 1 || named == ops)) {
        int[] fitting =
            Arrays.stream(named)
                .filter(
                    op ->
                        same(problem.operationStep(op), label)
                            || same(problem.operationName(op), label))
                .toArray();
        int[] placed =
            Arrays.stream(named)
                .filter(
                    op ->
                        same(problem.stageName(problem.stage(op)), label)
                            && NumberNotation.whole(label) < 0)
                .toArray();
        named =
            fitting.length > 0
                ? fitting
                : placed.length > 0 || labelled
                    ? placed
                    : Arrays.stream(named)
                        .filter(
                            op ->
                                op - first + 1 == NumberNotation.whole(label)
                                    || (NumberNotation.whole(label) < 0 && !stage.isEmpty()))
                        .toArray();
      }
    }
    int[] staged =
        Arrays.stream(named).filter(op -> stage.isEmpty() || isAt(problem, op, stage)).toArray();
    int[] found = named.length == 1 && named != ops ? named : staged;
    return Arrays.stream(found).anyMatch(op -> op == first + place)
        ? new int[] {first + place}
        : found;
  }

  private static boolean isAt(Problem problem, int op, String place) {
    int stage = problem.stage(op);
    return same(problem.stageName(stage), place)
        || (problem.namesMachines(stage) && problem.machineIndex(stage, place) >= 0);
  }

  /** A spreadsheet makes 10 of 010. */
  private static boolean same(String label, String cell) {
    return label.equalsIgnoreCase(cell)
        || (NumberNotation.whole(cell) >= 0
            && NumberNotation.whole(cell) == NumberNotation.whole(label));
  }
}
