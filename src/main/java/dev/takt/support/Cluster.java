package dev.takt.support;

import dev.takt.search.Budget;
import java.io.Serializable;
import java.util.List;

/** Somewhere to run tasks. A task may be run more than once, so it must have no effects. */
public interface Cluster extends AutoCloseable {
  /** A piece of work that can travel, for one core. */
  interface Task<R extends Serializable> extends Serializable {
    R call();
  }

  /** How many tasks can run at once just now; at least 1. */
  int cores();

  /**
   * Returns the tasks' results in order.
   *
   * @throws java.util.concurrent.CancellationException if the budget ends long before they do
   */
  <R extends Serializable> List<R> run(List<? extends Task<R>> tasks, Budget budget);

  @Override
  void close();
}
