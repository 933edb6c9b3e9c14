package dev.takt.solver;

import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;

/** A built-in heuristic that {@code auto} can run in parts. */
public abstract class Searching extends BuiltIn {
  protected Searching(String name, String description, Features features) {
    super(name, description, features);
  }

  /** Starts a search of a problem that the method takes, paced to end with the whole budget. */
  public abstract Resumable begin(Incumbent incumbent, Budget whole);

  @Override
  protected final void solve(Problem problem, Incumbent incumbent, Budget budget) {
    begin(incumbent, budget).advance(budget);
  }
}
