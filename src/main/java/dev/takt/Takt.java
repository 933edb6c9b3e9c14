package dev.takt;

import dev.takt.problem.Problem;
import dev.takt.search.Method;
import java.util.List;

/** The entry point of the library. It has no state, prints nothing, and solves are independent. */
public final class Takt {
  private Takt() {}

  /** Solves with the default options. */
  public static Result solve(Problem problem) {
    return solve(problem, SolveOptions.defaults());
  }

  /** Solves on the calling thread and as many more as the options allow. */
  public static Result solve(Problem problem, SolveOptions options) {
    return solver(problem, options).run();
  }

  /**
   * Prepares a solve that other threads can watch and cancel.
   *
   * @throws dev.takt.problem.InputException if the method or the start does not suit the problem
   */
  public static Solver solver(Problem problem, SolveOptions options) {
    return new Solver(problem, options);
  }

  /** All methods. */
  public static List<Method> methods() {
    return Methods.all();
  }

  /** The method of that name. Parameters follow colons, as in {@code iterated-greedy:removed=4}. */
  public static Method method(String name) {
    return Methods.named(name);
  }
}
