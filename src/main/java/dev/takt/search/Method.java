package dev.takt.search;

import dev.takt.problem.Features;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import java.util.Map;
import java.util.Optional;

/**
 * A scheduling algorithm. One instance may run several solves at once, so it keeps no state between
 * calls.
 *
 * <p>A method that searches a restriction of the problem may offer schedules, never bounds. One
 * that solves a relaxation may offer bounds, never schedules.
 */
public interface Method {
  /** The name on the command line, in lower case with hyphens. */
  String name();

  /** One line for the list of methods. */
  default String description() {
    return "";
  }

  /**
   * The features that the method handles. A solve refuses a problem with any other, whatever {@link
   * #refusal} says. The default stays the same when Takt gains features.
   */
  default Features handledFeatures() {
    return Features.TEXTBOOK;
  }

  /** Why the method cannot take this problem, as in "needs two stages"; empty if it can. */
  default Optional<String> refusal(Problem problem) {
    return handledFeatures().refusal(problem);
  }

  /** Whether the method ends with a proof if it is given enough time. */
  default boolean isExact() {
    return false;
  }

  /** Whether heuristics run first unless the user chooses the start. */
  default boolean wantsWarmStart() {
    return isExact();
  }

  /** The method's parameters with their current values. */
  default Map<String, String> parameters() {
    return Map.of();
  }

  /** Returns this method with one parameter changed. */
  default Method with(String parameter, String value) {
    throw new InputException(name() + " has no parameters; leave out '" + parameter + "'");
  }

  /**
   * Offers schedules and bounds to the incumbent until there is no more to do or the budget is
   * spent. The budget also ends once the incumbent is proven.
   *
   * <p>Takt's own methods throw an {@link InputException} for a problem that they refuse, or that
   * is not the incumbent's.
   */
  void run(Problem problem, Incumbent incumbent, Budget budget);
}
