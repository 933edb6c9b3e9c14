package dev.takt.replan;

import dev.takt.problem.Problem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Matches the rows of an earlier plan with a problem's operations: by job and stage, then by step
 * or name, and then in order.
 */
final class Matching {
  /** By operation. Null for one that is new. */
  final @Nullable PlanRow[] rows;

  /** The rows of work that the problem lacks. */
  final List<PlanRow> gone = new ArrayList<>();

  private final Problem problem;

  /** The operations that the plan skips, and so has no rows for. */
  private final BitSet absent = new BitSet();

  Matching(Problem problem, EarlierPlan plan) {
    this.problem = problem;
    rows = new PlanRow[problem.operations()];
    plan.actuals().stream()
        .filter(actual -> actual.state() == Actual.State.SKIPPED)
        .forEach(actual -> absent.set(actual.operation()));
    Map<List<Integer>, List<PlanRow>> visits = new LinkedHashMap<>();
    for (PlanRow row : plan.rows()) {
      visits
          .computeIfAbsent(
              List.of(problem.jobIndex(row.job()), problem.stageIndex(row.stage())),
              unused -> new ArrayList<>())
          .add(row);
    }
    visits.forEach((key, own) -> match(key.get(0), key.get(1), own));
  }

  /** Whether the plan has the operation as begun. */
  boolean hadBegun(int op) {
    PlanRow row = rows[op];
    return row != null && row.standing().status().hasBegun();
  }

  /** Whether the plan has some of the job. */
  boolean hasJob(int job) {
    return IntStream.range(problem.firstOperation(job), problem.endOperation(job))
        .anyMatch(op -> rows[op] != null);
  }

  private void match(int job, int stage, List<PlanRow> left) {
    if (job < 0 || stage < 0) {
      gone.addAll(left);
      return;
    }
    if (left.stream().allMatch(row -> row.identity().place() >= 0)) {
      left.sort(Comparator.comparingInt(row -> row.identity().place()));
    } else if (problem.routes().isSequence(job)
        && left.stream().noneMatch(row -> row.standing().status().hasBegun())) {
      // Elsewhere time says nothing about which visit is which, but the order of the rows does.
      left.sort(Comparator.comparingDouble(row -> row.start().doubleValue()));
    }
    List<Integer> ops =
        IntStream.range(problem.firstOperation(job), problem.endOperation(job))
            .filter(op -> problem.stage(op) == stage)
            .boxed()
            .collect(Collectors.toList());
    for (IntPredicate isSkipped : List.<IntPredicate>of(absent::get, problem.facts()::isSkipped)) {
      if (left.size() < ops.size()) {
        ops.removeIf(isSkipped::test);
      }
    }
    pair(ops, left, problem::operationStep, row -> row.identity().step());
    pair(ops, left, problem::operationName, row -> row.identity().name());
    // Of too many rows, the first are those that an export has dropped as done.
    int surplus = Math.max(0, left.size() - ops.size());
    gone.addAll(left.subList(0, surplus));
    for (int i = surplus; i < left.size(); i++) {
      PlanRow row = left.get(i);
      int op = ops.get(i - surplus);
      if (differ(problem.operationStep(op), row.identity().step())
          && differ(problem.operationName(op), row.identity().name())) {
        gone.add(row);
      } else {
        rows[op] = row;
      }
    }
  }

  /** Takes out the pairs that share a label which no other has. */
  private void pair(
      List<Integer> ops,
      List<PlanRow> left,
      IntFunction<String> ofOperation,
      Function<PlanRow, String> ofRow) {
    Map<String, List<Integer>> opsByLabel =
        ops.stream().collect(Collectors.groupingBy(ofOperation::apply));
    left.stream()
        .collect(Collectors.groupingBy(ofRow))
        .forEach(
            (label, own) -> {
              List<Integer> same = opsByLabel.getOrDefault(label, List.of());
              if (!label.isEmpty() && own.size() == 1 && same.size() == 1) {
                rows[same.get(0)] = own.get(0);
                ops.removeAll(same);
                left.removeAll(own);
              }
            });
  }

  private static boolean differ(String some, String other) {
    return !some.isEmpty() && !other.isEmpty() && !some.equals(other);
  }
}
