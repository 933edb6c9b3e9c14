package dev.takt.testing;

import java.util.OptionalLong;
import java.util.function.LongConsumer;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.statistics.Statistics;

/** How many random problems a test takes. {@code -Dtakt.samples=N} multiplies every count. */
public final class Samples implements AroundPropertyHook {
  private static final int FACTOR = Integer.getInteger("takt.samples", 1);

  public static int count(int quick) {
    return FACTOR * quick;
  }

  /** Compares with the oracle's answer, and fails the property if too few tries have one. */
  public static void whereKnown(OptionalLong answer, int leastPercent, LongConsumer comparison) {
    Statistics.label("the oracle answers")
        .collect(answer.isPresent())
        .coverage(tries -> tries.check(true).percentage(share -> share >= leastPercent));
    answer.ifPresent(comparison);
  }

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    context
        .attributes()
        .tries()
        .filter(tries -> tries > 1)
        .ifPresent(tries -> context.attributes().setTries(count(tries)));
    return property.execute();
  }
}
