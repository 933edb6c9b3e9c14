package dev.takt.solver.shop.orders;

import dev.takt.solver.shop.orders.AtcRule.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * An evolution strategy for the rule's parameters. A run of the shop is chaotic, so one good result
 * says little: each generation is drawn around the mean of the last one's best. Not thread-safe.
 */
final class RuleTuning {
  private static final int GENERATION = 10;
  private static final int PARENTS = 3;

  /** The spread of a generation, as a part of each range. */
  private static final double WIDEST = 0.2;

  private static final double NARROWEST = 0.03;

  /** The textbook's rule, and then those that suit short queues, long ones, and long setups. */
  private static final List<Map<Parameter, Double>> KNOWN =
      List.of(
          Map.of(),
          Map.of(
              Parameter.RATIO,
              0.5,
              Parameter.SLACK,
              3.0,
              Parameter.IDLE,
              1.0,
              Parameter.LATER,
              0.15,
              Parameter.PRICES,
              0.25,
              Parameter.LEAD,
              2.0,
              Parameter.PLANNED,
              0.9),
          Map.of(
              Parameter.RATIO,
              1.3,
              Parameter.SLACK,
              4.0,
              Parameter.SIGHT,
              0.2,
              Parameter.LATER,
              0.2,
              Parameter.PRICES,
              0.25,
              Parameter.LEAD,
              3.0,
              Parameter.PLANNED,
              0.8),
          Map.of(
              Parameter.SLACK,
              4.0,
              Parameter.SIGHT,
              0.2,
              Parameter.LATER,
              0.6,
              Parameter.LEAD,
              2.0,
              Parameter.SETUP,
              12.0),
          Map.of(Parameter.ORDER, 0.5, Parameter.RATIO, 0.1, Parameter.SLACK, 30.0));

  private record Trial(Map<Parameter, Double> parameters, double cost) {}

  private final List<Trial> trials = new ArrayList<>();
  private @Nullable Map<Parameter, Double> mean;
  private int drawn;

  /** Takes how far the search has come, from 0 to 1. */
  Map<Parameter, Double> next(double done, SplittableRandom random) {
    Map<Parameter, Double> parameters = new EnumMap<>(Parameter.class);
    double spread = WIDEST * Math.pow(NARROWEST / WIDEST, done);
    for (Parameter parameter : Parameter.values()) {
      parameters.put(
          parameter,
          mean == null
              ? KNOWN.get(drawn % KNOWN.size()).getOrDefault(parameter, parameter.usual)
              : parameter.at(
                  parameter.place(mean.getOrDefault(parameter, parameter.usual))
                      + spread * random.nextGaussian()));
    }
    drawn++;
    return parameters;
  }

  void report(Map<Parameter, Double> parameters, double cost) {
    trials.add(new Trial(parameters, cost));
    if (trials.size() >= (mean == null ? KNOWN.size() : GENERATION)) {
      trials.sort(Comparator.comparingDouble(Trial::cost));
      List<Trial> parents = List.copyOf(trials.subList(0, mean == null ? 1 : PARENTS));
      Map<Parameter, Double> middle = new EnumMap<>(Parameter.class);
      for (Parameter parameter : Parameter.values()) {
        middle.put(
            parameter,
            parameter.at(
                parents.stream()
                    .mapToDouble(
                        trial ->
                            parameter.place(
                                trial.parameters.getOrDefault(parameter, parameter.usual)))
                    .average()
                    .orElseThrow()));
      }
      mean = middle;
      trials.clear();
      trials.add(parents.get(0));
    }
  }
}
