package dev.takt.runtime;

import dev.takt.search.Budget;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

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
      threads[i] = start("takt-" + index, () -> guarded.accept(index));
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
    if (failure.get() != null) {
      throw unchecked(failure.get());
    }
  }

  /** Starts a thread that does not keep the process alive. */
  public static Thread start(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Another thread's failure, for this one to throw. An error is thrown at once. */
  public static RuntimeException unchecked(@Nullable Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException e ? e : new IllegalStateException(failure);
  }
}
