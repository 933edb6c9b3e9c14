package dev.takt.solver.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.takt.bounds.Windows;
import dev.takt.model.Material;
import dev.takt.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;

/**
 * The materials in the {@link IntervalModel}, each as a cumulative constraint (Simonis and
 * Cornelissens 1995). Its capacity is all that there will ever be. What is yet to come holds its
 * amount from time 0, and what is used holds it to the end.
 */
final class MaterialConstraints {
  private final Problem problem;
  private final Variables variables;
  private final CpModel model;
  private final long end;

  private MaterialConstraints(Problem problem, Windows windows, Variables variables) {
    this.problem = problem;
    this.variables = variables;
    model = variables.model;
    end = windows.horizon() + 1;
  }

  static void add(Problem problem, Windows windows, Variables variables) {
    List<Set<Integer>> involved = new ArrayList<>();
    problem.materials().forEach(material -> involved.add(new TreeSet<>()));
    for (int op = 0; !involved.isEmpty() && op < problem.operations(); op++) {
      for (int material : problem.materialsOf(op)) {
        involved.get(material).add(op);
      }
    }
    for (int material = 0; material < involved.size(); material++) {
      new MaterialConstraints(problem, windows, variables).add(material, involved.get(material));
    }
  }

  private void add(int index, Set<Integer> ops) {
    Material material = problem.materials().get(index);
    LinearExprBuilder used = LinearExpr.newBuilder();
    LinearExprBuilder supply = LinearExpr.newBuilder().add(material.supply());
    long most = material.supply();
    for (int op : ops) {
      used.add(variables.options[op].sum(amount(op, index, false)));
      supply.add(variables.options[op].sum(amount(op, index, true)));
      most += Arrays.stream(variables.options[op].values(amount(op, index, true))).max().orElse(0);
    }
    model.addLessOrEqual(used, supply);
    if (most == material.stock()) {
      return;
    }
    IntVar capacity =
        variables.integer(
            material.supply(),
            most,
            "supply_" + index,
            schedule ->
                material.supply()
                    + ops.stream()
                        .filter(op -> !schedule.isRejected(problem.job(op)))
                        .mapToLong(op -> problem.makes(op, schedule.mode(op)).get(index))
                        .sum());
    model.addEquality(capacity, supply);
    CumulativeConstraint stock = model.addCumulative(capacity);
    material
        .deliveries()
        .forEach(
            delivery ->
                stock.addDemand(
                    model.newFixedInterval(0, Math.min(end, delivery.at()), ""),
                    delivery.amount()));
    for (int op : ops) {
      Options options = variables.options[op];
      if (Arrays.stream(options.values(amount(op, index, false))).anyMatch(value -> value > 0)) {
        stock.addDemand(
            model.newIntervalVar(
                variables.start[op],
                LinearExpr.affine(variables.start[op], -1, end),
                LinearExpr.constant(end),
                ""),
            options.value("", amount(op, index, false)));
      }
      if (Arrays.stream(options.values(amount(op, index, true))).anyMatch(value -> value > 0)) {
        stock.addDemand(
            model.newIntervalVar(LinearExpr.constant(0), variables.end[op], variables.end[op], ""),
            options.value("", amount(op, index, true)));
      }
    }
  }

  private ToLongFunction<Options.Option> amount(int op, int material, boolean made) {
    return option ->
        option.group() < 0
            ? 0
            : (made ? problem.makes(op, option.mode()) : problem.uses(op, option.mode()))
                .get(material);
  }
}
