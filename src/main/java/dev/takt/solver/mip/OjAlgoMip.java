package dev.takt.solver.mip;

import dev.takt.solver.ModelSize;

/** The disjunctive model on ojAlgo, in pure Java. */
public final class OjAlgoMip extends MipMethod {
  public OjAlgoMip() {
    super("mip", "ojAlgo on a disjunctive mixed-integer model");
  }

  @Override
  protected MipEngine engine() {
    // Without this, ojAlgo prints a notice on hardware that it has no profile of.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
    return new OjAlgoEngine();
  }

  /** The simplex tableau can be dense. */
  @Override
  protected ModelSize size(long columns, long rows) {
    double parts = (double) columns + (double) rows;
    return new ModelSize(
        name(), columns, rows, 5e-5 * parts, 3000 * parts + 8 * parts * (double) rows);
  }
}
