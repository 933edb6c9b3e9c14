package dev.takt.solver;

import dev.takt.search.Budget;

/** How much of a budget is used, by work if that is limited and else by the clock. */
public final class Pace {
  private final Budget budget;
  private final boolean byWork;
  private final double whole;

  /** Counts from now. */
  public Pace(Budget budget) {
    this.budget = budget;
    byWork = budget.limitsWork();
    whole = left();
  }

  /** From 0 to 1. */
  public double done() {
    return whole <= 0 ? 1 : Math.min(1, 1 - left() / whole);
  }

  private double left() {
    return byWork ? (double) budget.workLeft() : budget.secondsLeft();
  }
}
