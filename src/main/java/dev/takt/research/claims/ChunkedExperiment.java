package dev.takt.research.claims;

import dev.takt.research.claims.Paper.Setting;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Runs an experiment in chunks, so that its outcome does not depend on the threads. */
final class ChunkedExperiment {
  private static final int CHUNKS_PER_THREAD = 64;

  private ChunkedExperiment() {}

  /** One of the independent random streams that follow from the setting's seed. */
  static SplittableRandom random(Setting setting, int stream) {
    return new SplittableRandom(new SplittableRandom(setting.budget().seed()).nextLong() + stream);
  }

  /**
   * Does the chunks on all threads, a batch at a time, and folds their results in order on the
   * calling thread. A chunk that cancellation may have cut short is never folded.
   *
   * @throws CancellationException if the setting's budget is cancelled
   */
  static <T> void run(int chunks, Setting setting, IntFunction<T> work, Consumer<T> fold) {
    Budget budget = setting.budget();
    int batch = (int) Math.min(chunks, (long) CHUNKS_PER_THREAD * budget.threads());
    for (int done = 0; done < chunks; done += batch) {
      int first = done;
      int size = Math.min(batch, chunks - first);
      AtomicReferenceArray<T> results = new AtomicReferenceArray<>(size);
      AtomicInteger next = new AtomicInteger();
      Workers.run(
          Math.min(size, budget.threads()),
          budget,
          thread -> {
            for (int i = next.getAndIncrement();
                i < size && !budget.isCancelled();
                i = next.getAndIncrement()) {
              results.set(i, work.apply(first + i));
              if (thread == 0) {
                setting.progress().accept("part " + (first + i + 1) + " of " + chunks);
              }
            }
          });
      if (budget.isCancelled()) {
        throw new CancellationException();
      }
      for (int i = 0; i < size; i++) {
        fold.accept(results.get(i));
      }
    }
  }
}
