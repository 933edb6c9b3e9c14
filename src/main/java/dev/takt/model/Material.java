package dev.takt.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * What operations use up and make. Amounts are whole numbers of a unit that divides them all.
 *
 * @param deliveries by ascending time, in ticks
 * @param decimals the unit is a tenth to this power
 */
public record Material(String name, long stock, List<Material.Delivery> deliveries, int decimals) {
  /** The stock, the deliveries and all that can be used and made may add up to so many units. */
  public static final long MOST_UNITS = 1_000_000_000_000_000L;

  public record Delivery(long at, long amount) {}

  /** The stock and all deliveries. */
  public long supply() {
    return stock + deliveries.stream().mapToLong(Delivery::amount).sum();
  }

  /** An amount in the user's unit. */
  public BigDecimal stated(long amount) {
    return new BigDecimal(
        BigDecimal.valueOf(amount, decimals).stripTrailingZeros().toPlainString());
  }

  /** Throws ArithmeticException if the amounts have too many digits. */
  static List<Material> all(Draft draft, Times times) {
    int[] decimals = new int[draft.materials.size()];
    BigDecimal[] total = new BigDecimal[decimals.length];
    Arrays.fill(total, BigDecimal.ZERO);
    BiConsumer<Integer, BigDecimal> count =
        (material, amount) -> {
          decimals[material] = Math.max(decimals[material], amount.stripTrailingZeros().scale());
          total[material] = total[material].add(amount);
        };
    for (Draft.Operation operation :
        decimals.length == 0 ? List.<Draft.Operation>of() : draft.operations.values()) {
      for (Draft.Mode mode : operation.withModes()) {
        mode.uses.forEach(count);
        mode.makes.forEach(count);
      }
    }
    List<Material> all = new ArrayList<>();
    for (Draft.Stock given : draft.materials) {
      int index = all.size();
      count.accept(index, given.amount());
      given.deliveries().forEach(delivery -> count.accept(index, delivery.amount()));
      int scale = decimals[index];
      if (units(total[index], scale) > MOST_UNITS) {
        throw new ArithmeticException();
      }
      all.add(
          new Material(
              draft.materialNames.get(index),
              units(given.amount(), scale),
              given.deliveries().stream()
                  .map(
                      delivery ->
                          new Delivery(times.ticks(delivery.at()), units(delivery.amount(), scale)))
                  .sorted(Comparator.comparingLong(Delivery::at))
                  .toList(),
              scale));
    }
    return List.copyOf(all);
  }

  static Amounts units(Map<Integer, BigDecimal> amounts, List<Material> materials) {
    Map<Integer, Long> units = new HashMap<>();
    amounts.forEach(
        (material, amount) -> units.put(material, units(amount, materials.get(material).decimals)));
    return Amounts.of(units);
  }

  private static long units(BigDecimal amount, int decimals) {
    return amount.movePointRight(decimals).longValueExact();
  }
}
