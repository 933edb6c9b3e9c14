package dev.takt.solver;

import dev.takt.search.Budget;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Somewhere to run tasks. A task may be run more than once, so it must have no effects. */
public interface Cluster extends AutoCloseable {
  /** A piece of work that can travel, for one core. */
  interface Task<R extends Serializable> extends Serializable {
    R call(Shelf shelf);
  }

  /** Where the tasks of one process keep one thing that is dear to make. It travels empty. */
  final class Shelf implements Serializable {
    private static final long serialVersionUID = 1;

    private transient @Nullable Object key;
    private transient @Nullable Object kept;

    /** What was kept under an equal key, or else a new one, for which other tasks wait. */
    public synchronized <T> T get(Object wanted, Class<T> type, Supplier<T> maker) {
      if (kept == null || !wanted.equals(key)) {
        kept = null; // Both may not fit in the heap.
        kept = maker.get();
        key = wanted;
      }
      return type.cast(kept);
    }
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
