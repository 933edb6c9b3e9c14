package dev.takt.model;

import dev.takt.factory.StageRules;
import dev.takt.store.Unit;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stage's machines, which are identical or have a speed each, and its rules. Immutable. */
public final class Stage {
  public final int machines;
  final StageRules rules;
  final Names machineNames;
  final Amounts setupNeeds;
  final @Nullable BigDecimal batch;
  final List<BigDecimal> speeds;
  final long[] speedTop;
  private final long[] speedBottom;
  final int fastest;
  final int slowest;

  /** Throws ArithmeticException if a speed has too many digits. */
  public Stage(int machines, List<BigDecimal> speeds) {
    this(machines, speeds, StageRules.NONE, Names.numbers(machines), Amounts.NONE, null);
  }

  private Stage(
      int machines,
      List<BigDecimal> speeds,
      StageRules rules,
      Names machineNames,
      Amounts setupNeeds,
      @Nullable BigDecimal batch) {
    this.machines = machines;
    this.setupNeeds = setupNeeds;
    this.batch = batch;
    this.rules = rules;
    this.machineNames = machineNames;
    this.speeds = List.copyOf(speeds);
    speedTop = new long[speeds.size()];
    speedBottom = new long[speeds.size()];
    int fast = 0;
    int slow = 0;
    for (int i = 0; i < speedTop.length; i++) {
      BigDecimal speed = speeds.get(i);
      Unit ratio = Unit.of(speed);
      speedTop[i] = ratio.numerator.longValueExact();
      speedBottom[i] = ratio.denominator.longValueExact();
      fast = speed.compareTo(speeds.get(fast)) > 0 ? i : fast;
      slow = speed.compareTo(speeds.get(slow)) < 0 ? i : slow;
    }
    fastest = fast;
    slowest = slow;
  }

  public Stage with(
      StageRules rules, Names machineNames, Amounts setupNeeds, @Nullable BigDecimal batch) {
    return new Stage(machines, speeds, rules, machineNames, setupNeeds, batch);
  }

  /** Exact, because every speed's numerator divides every duration in ticks. */
  long duration(long atUnitSpeed, int machine) {
    return speedTop.length == 0
        ? atUnitSpeed
        : Math.multiplyExact(atUnitSpeed / speedTop[machine], speedBottom[machine]);
  }
}
