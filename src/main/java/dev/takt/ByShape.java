package dev.takt;

import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.Trusted;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Several methods under the name of the first. The first that takes a problem runs it or, if they
 * are exact, the first that can prove it.
 */
final class ByShape implements Trusted {
  private final List<Method> variants;

  ByShape(Method... variants) {
    this.variants = List.of(variants);
  }

  @Override
  public String name() {
    return variants.get(0).name();
  }

  @Override
  public String description() {
    return variants.get(0).description();
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    if (variants.stream().anyMatch(variant -> variant.refusal(problem).isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(
        variants.stream()
            .filter(
                variant -> variants.stream().noneMatch(other -> isNearer(other, variant, problem)))
            .map(variant -> variant.refusal(problem).orElseThrow())
            .distinct()
            .collect(Collectors.joining(", or ")));
  }

  /** Whether the one takes all of the problem's features that the other takes, and more. */
  private static boolean isNearer(Method one, Method other, Problem problem) {
    List<Feature> taken = taken(one, problem);
    return taken.containsAll(taken(other, problem)) && !taken.equals(taken(other, problem));
  }

  private static List<Feature> taken(Method variant, Problem problem) {
    return problem.features().list().stream().filter(variant.handledFeatures()::contains).toList();
  }

  @Override
  public Features handledFeatures() {
    return variants.stream().map(Method::handledFeatures).reduce(Features.of(), Features::with);
  }

  @Override
  public boolean isExact() {
    return variants.get(0).isExact();
  }

  @Override
  public Map<String, String> parameters() {
    Map<String, String> all = new LinkedHashMap<>();
    variants.forEach(variant -> variant.parameters().forEach(all::putIfAbsent));
    return all;
  }

  @Override
  public Method with(String parameter, String value) {
    if (!parameters().containsKey(parameter)) {
      return variants.get(0).with(parameter, value);
    }
    return new ByShape(
        variants.stream()
            .map(
                variant ->
                    variant.parameters().containsKey(parameter)
                        ? variant.with(parameter, value)
                        : variant)
            .toArray(Method[]::new));
  }

  @Override
  public void run(Problem problem, Incumbent incumbent, Budget budget) {
    variants.stream()
        .filter(variant -> variant.refusal(problem).isEmpty())
        .min(
            Comparator.comparing(
                variant -> isExact() && variant instanceof BuiltIn own && own.restricts(problem)))
        .orElseThrow(() -> new InputException(name() + " " + refusal(problem).orElseThrow()))
        .run(problem, incumbent, budget);
  }
}
