package dev.takt.problem;

import dev.takt.factory.Break;
import dev.takt.factory.Shift;
import dev.takt.model.Names;
import dev.takt.store.Ratio;
import dev.takt.store.Resolution;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The checks on single values that all builders make. A place is as in "stage 'mill'". */
final class Inputs {
  private Inputs() {}

  static Ratio exact(Number time, String place, String what) {
    try {
      return Ratio.of(time);
    } catch (ArithmeticException e) {
      throw new InputException.TooManyDigits(
          "%s has the %s %s, which is not a number of at most 18 digits; round it"
              .formatted(place, what, time));
    }
  }

  /** A time that may not be negative. */
  static Ratio span(Number time, String place, String what) {
    Ratio exact = exact(time, place, what);
    if (exact.top < 0) {
      throw new InputException(
          "%s has the %s %s, which is negative; give 0 or more".formatted(place, what, time));
    }
    return exact;
  }

  static List<Shift> checked(List<Shift> shifts, String place) {
    for (Shift shift : shifts) {
      if (shift.days().isEmpty() != shift.isDated()) {
        throw new InputException(
            place
                + (shift.isDated()
                    ? " has a shift with both days and dates; make two shifts of it"
                    : " has a shift without days; name them, or remove it"));
      }
    }
    return List.copyOf(shifts);
  }

  static Break checked(Break span, String place, Resolution resolution) {
    Ratio from = exact(resolution.down(span.from()), place, "break's start");
    Ratio to = exact(resolution.up(span.to()), place, "break's end");
    if (to.isBelow(from)) {
      throw new InputException(
          place + " has a break that ends before it starts; swap or correct \"from\" and \"to\"");
    }
    return new Break(from, to, span.machines());
  }

  /** A quantity that may not be negative. */
  static BigDecimal amount(Number amount, String place, String what) {
    return Ratio.decimal(span(amount, place, what));
  }

  /** Adds a name, or for null the next number, and returns its index. */
  static int add(Names names, String kind, @Nullable String name) {
    if (name != null && name.isBlank()) {
      throw new InputException(
          kind + " number " + (names.size() + 1) + " has an empty name; name it");
    }
    int index = names.add(name);
    if (index < 0) {
      throw new InputException(
          "two "
              + kind
              + "s are named '"
              + (name == null ? names.size() + 1 : name)
              + "'; rename one");
    }
    return index;
  }

  /** The weights of one level of an objective. */
  static Map<Objective, BigDecimal> level(Map<Objective, ? extends Number> weights) {
    if (weights.isEmpty()) {
      throw new InputException("the objective has a level without terms; give at least one");
    }
    Map<Objective, BigDecimal> terms = new EnumMap<>(Objective.class);
    weights.forEach(
        (term, weight) -> {
          if (!(weight.doubleValue() > 0)) {
            throw new InputException(
                "the term %s has the %sweight %s; give one above 0, or leave it out"
                    .formatted(term, weight.doubleValue() < 0 ? "negative " : "", weight));
          }
          terms.put(term, amount(weight, "the term " + term, "weight"));
        });
    return terms;
  }
}
