package dev.takt.support;

import dev.takt.search.Budget;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/** Runs work on several threads and leaves none behind. */
public final class Workers {
  private Workers() {}

  /**
   * Runs the task for each index below the count, index 0 on the calling thread. The first failure
   * cancels the budget, and is thrown once all tasks have ended.
   */
  public static void run(int count, Budget budget, IntConsumer task) {
    AtomicReference<Throwable> failure = new AtomicReference<>();
    IntConsumer guarded =
        index -> {
          try {
            task.accept(index);
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            budget.cancel();
          }
          if (Thread.currentThread().isInterrupted()) {
            budget.cancel();
          }
        };
    Thread[] threads = new Thread[count - 1];
    for (int i = 0; i < threads.length; i++) {
      int index = i + 1;
      threads[i] = new Thread(() -> guarded.accept(index), "takt-" + index);
      threads[i].setDaemon(true);
      threads[i].start();
    }
    guarded.accept(0);
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
          budget.cancel();
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
  }
}
