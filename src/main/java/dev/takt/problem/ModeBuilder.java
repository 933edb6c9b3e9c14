package dev.takt.problem;

import dev.takt.model.Draft;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** One mode of an operation under construction. Its amounts add to those of the operation. */
public final class ModeBuilder {
  private final ProblemBuilder problem;
  private final Draft.Mode stated;
  private final Supplier<String> place;

  ModeBuilder(ProblemBuilder problem, Draft.Mode stated, Supplier<String> place) {
    this.problem = problem;
    this.stated = stated;
    this.place = place;
  }

  /** Makes it hold so much of a resource or skill. Above the capacity, the mode is never chosen. */
  public ModeBuilder needs(String resource, int amount) {
    stated.needs =
        with(stated.needs, problem.supplies.needed(resource, amount, place, false), amount);
    return this;
  }

  /** Makes it take so much of a material at its start. */
  public ModeBuilder uses(String material, Number amount) {
    stated.uses =
        with(
            stated.uses,
            problem.supplies.material(material, place.get()),
            Inputs.amount(amount, place.get(), "use of '" + material + "'"));
    return this;
  }

  /** Makes it add so much of a material at its end. */
  public ModeBuilder makes(String material, Number amount) {
    stated.makes =
        with(
            stated.makes,
            problem.supplies.material(material, place.get()),
            Inputs.amount(amount, place.get(), "yield of '" + material + "'"));
    return this;
  }

  static <T> Map<Integer, T> with(Map<Integer, T> amounts, int key, T amount) {
    Map<Integer, T> all = amounts.isEmpty() ? new TreeMap<>() : amounts;
    all.put(key, amount);
    return all;
  }
}
