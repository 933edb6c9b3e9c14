package dev.takt.check;

import dev.takt.model.Amounts;
import dev.takt.model.Material;
import dev.takt.model.ProblemData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** No material's stock falls below 0. At one instant, additions come first. */
final class MaterialCheck {
  /** An operation is -1 for a delivery. */
  private record Change(long time, int material, long amount, int op) {}

  private MaterialCheck() {}

  static void run(Subject schedule) {
    ProblemData problem = schedule.problem;
    List<Material> materials = problem.materials();
    List<Change> changes = new ArrayList<>();
    long[] stock = new long[materials.size()];
    for (int i = 0; i < stock.length; i++) {
      stock[i] = materials.get(i).stock();
      for (Material.Delivery delivery : materials.get(i).deliveries()) {
        changes.add(new Change(delivery.at(), i, delivery.amount(), -1));
      }
    }
    for (int op = 0; stock.length > 0 && op < problem.operations(); op++) {
      if (problem.facts().hasBegun(op)) {
        Amounts used = problem.uses(op, schedule.choices.mode(op));
        IntStream.range(0, used.size()).forEach(i -> stock[used.key(i)] -= used.value(i));
        add(problem.makes(op, schedule.choices.mode(op)), 1, schedule.end(op), op, changes);
      } else if (!schedule.isLeftOut(op)) {
        add(problem.makes(op, schedule.choices.mode(op)), 1, schedule.end(op), op, changes);
        add(problem.uses(op, schedule.choices.mode(op)), -1, schedule.start[op], op, changes);
      }
    }
    if (problem.facts().any()) {
      // Begun work cannot have used more than there was by now.
      Predicate<Change> isPast =
          change ->
              change.time <= problem.now() && (change.op < 0 || !schedule.isPlaced(change.op));
      changes.stream().filter(isPast).forEach(change -> stock[change.material] += change.amount);
      changes.removeIf(isPast);
      Arrays.setAll(stock, i -> Math.max(0, stock[i]));
    }
    changes.sort(Comparator.comparingLong(Change::time).thenComparing(change -> change.amount < 0));
    for (Change change : changes) {
      Material material = materials.get(change.material);
      long before = stock[change.material];
      stock[change.material] += change.amount;
      if (change.amount < 0 && stock[change.material] < 0) {
        schedule.reportStart(
            change.op,
            " and uses %s of '%s', but the stock is then %s"
                .formatted(
                    material.stated(-change.amount).toPlainString(),
                    material.name(),
                    material.stated(Math.max(0, before)).toPlainString()));
      }
    }
  }

  private static void add(Amounts amounts, int sign, long time, int op, List<Change> changes) {
    for (int i = 0; i < amounts.size(); i++) {
      changes.add(new Change(time, amounts.key(i), sign * amounts.value(i), op));
    }
  }
}
