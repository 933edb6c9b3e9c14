package dev.takt.problem;

import dev.takt.factory.Shift;
import dev.takt.model.Names;
import dev.takt.store.Ratio;
import java.util.List;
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
    if (shifts.stream().anyMatch(shift -> shift.days().isEmpty())) {
      throw new InputException(place + " has a shift without days; name them, or remove it");
    }
    return List.copyOf(shifts);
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
}
