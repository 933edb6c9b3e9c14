package dev.takt.solver;

import dev.takt.search.Budget;

/** Charges a budget for small steps, and looks at it only when a whole unit is due. */
public final class Meter {
  private final Budget budget;
  private final long stepsPerUnit;
  private long steps;
  private boolean spent;

  public Meter(Budget budget, long stepsPerUnit) {
    this.budget = budget;
    this.stepsPerUnit = stepsPerUnit;
    spent = budget.isSpent();
  }

  public void add(long count) {
    steps += count;
    if (steps >= stepsPerUnit) {
      budget.spend(steps / stepsPerUnit);
      steps %= stepsPerUnit;
      spent = budget.isSpent();
    }
  }

  public boolean isSpent() {
    return spent;
  }
}
