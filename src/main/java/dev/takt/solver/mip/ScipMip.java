package dev.takt.solver.mip;

import dev.takt.solver.ModelSize;

/** The disjunctive model on SCIP, which ships in OR-Tools. */
public final class ScipMip extends MipMethod {
  public ScipMip() {
    super("mip-scip", "SCIP on a disjunctive mixed-integer model");
  }

  @Override
  protected MipEngine engine() {
    return new ScipEngine();
  }

  @Override
  protected ModelSize size(long columns, long rows) {
    double parts = (double) columns + (double) rows;
    return new ModelSize(name(), columns, rows, 1.5e-5 * parts, 5000 * parts);
  }
}
