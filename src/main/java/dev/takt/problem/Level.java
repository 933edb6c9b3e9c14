package dev.takt.problem;

import dev.takt.model.ProblemData;
import dev.takt.store.Unit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * One level of a problem's objective: a weighted sum of terms. Its values are whole numbers of a
 * unit that divides every weighted term, and {@link #value} converts them. Immutable.
 */
public final class Level {
  /**
   * A term of the sum.
   *
   * @param weight as the user gave it
   * @param coefficient what the term's value, in ticks and scaled weights, is multiplied by
   */
  public record Term(Objective objective, BigDecimal weight, long coefficient) {
    String prefix() {
      return weight.compareTo(BigDecimal.ONE) == 0 ? "" : weight.toPlainString() + "*";
    }
  }

  private final List<Term> terms;
  private final Unit unit;
  private final long limit;

  /** Throws ArithmeticException if a coefficient does not fit. */
  Level(Map<Objective, BigDecimal> weights, ProblemData problem) {
    Map<Objective, Unit> units = new LinkedHashMap<>();
    Unit common = null;
    for (Map.Entry<Objective, BigDecimal> entry : weights.entrySet()) {
      Unit own = entry.getKey().unit(problem).times(Unit.of(entry.getValue()));
      units.put(entry.getKey(), own);
      common = common == null ? own : common.gcd(own);
    }
    unit = Objects.requireNonNull(common);
    List<Term> all = new ArrayList<>();
    for (Map.Entry<Objective, Unit> entry : units.entrySet()) {
      all.add(
          new Term(
              entry.getKey(),
              Objects.requireNonNull(weights.get(entry.getKey())),
              entry.getValue().in(unit)));
    }
    terms = List.copyOf(all);
    limit = Long.MAX_VALUE;
  }

  private Level(Level free, long limit) {
    terms = free.terms;
    unit = free.unit;
    this.limit = limit;
  }

  /** The terms, of which there is at least one. */
  public List<Term> terms() {
    return terms;
  }

  /** The most that it may be, if it is among the {@link Problem#limits}. */
  public long limit() {
    return limit;
  }

  /** Whether it is one term with the weight 1. */
  public boolean isSingle() {
    return terms.size() == 1 && terms.get(0).prefix().isEmpty();
  }

  /** The weighted sum of these values of its terms. Throws ArithmeticException past 64 bits. */
  public long sum(ToLongFunction<Objective> values) {
    long sum = 0;
    for (Term term : terms) {
      sum =
          Math.addExact(
              sum, Math.multiplyExact(term.coefficient, values.applyAsLong(term.objective)));
    }
    return sum;
  }

  /** Converts a value or a bound to the user's unit. */
  public BigDecimal value(long sum) {
    return unit.toDecimal(sum);
  }

  Level atMost(long most) {
    return new Level(this, most);
  }

  /** The same level and limit for the same problem in shorter ticks. */
  Level in(ProblemData refined) {
    Level free = new Level(weights(), refined);
    return limit == Long.MAX_VALUE
        ? free
        : free.atMost(Math.multiplyExact(limit, unit.in(free.unit)));
  }

  Map<Objective, BigDecimal> weights() {
    Map<Objective, BigDecimal> weights = new LinkedHashMap<>();
    for (Term term : terms) {
      weights.put(term.objective, term.weight);
    }
    return weights;
  }

  /** As in {@code 10*total-tardiness+makespan}. */
  @Override
  public String toString() {
    return terms.stream()
        .map(term -> term.prefix() + term.objective)
        .collect(Collectors.joining("+"));
  }
}
