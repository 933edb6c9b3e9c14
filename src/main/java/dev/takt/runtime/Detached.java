package dev.takt.runtime;

import dev.takt.search.Budget;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Holds a third-party engine to a budget that it may not notice in time. */
public final class Detached {
  private static final long GRACE_NANOS = 400_000_000;

  private Detached() {}

  /**
   * Runs the engine on a thread of its own. Once the budget is spent, {@code stop} is called again
   * and again, since an early request can be lost. An engine that still goes on after 0.4 s is left
   * to end by itself, and false is returned; its failures before that are thrown.
   */
  public static boolean run(Budget budget, Runnable engine, Runnable stop) {
    FutureTask<Boolean> task = new FutureTask<>(engine, true);
    Workers.start("takt-engine", task);
    boolean interrupted = false;
    long spentAt = 0;
    try {
      while (true) {
        try {
          return task.get(2, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
          interrupted = true;
          budget.cancel();
        } catch (TimeoutException e) {
          if (budget.isSpent()) {
            spentAt = spentAt == 0 ? System.nanoTime() : spentAt;
            stop.run();
            if (System.nanoTime() - spentAt > GRACE_NANOS) {
              return false;
            }
          }
        } catch (ExecutionException e) {
          throw Workers.unchecked(e.getCause());
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
