package dev.takt.research.study;

import dev.takt.runtime.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates instances on several threads, and hands on their rows in order through a bounded
 * window.
 */
public final class Study {
  private static final int WINDOW_PER_THREAD = 64;
  private static final long POLL_MILLIS = 100;

  private final Instances instances;
  private final Evaluator evaluator;
  private final int threads;
  private final int batchSize;
  private volatile boolean cancelled;

  /** A study on this machine. */
  public Study(Instances instances, Referee referee, int threads) {
    this(instances, referee, threads, 1);
  }

  /** Each of the threads gives the evaluator so many instances at a time. */
  Study(Instances instances, Evaluator evaluator, int threads, int batchSize) {
    this.instances = instances;
    this.evaluator = evaluator;
    this.threads = threads;
    this.batchSize = batchSize;
  }

  /**
   * Runs from that instance on. The sink and the tick, which also comes while waiting, run on this
   * thread.
   */
  public void run(long from, Consumer<List<Row>> sink, Runnable tick) {
    ExecutorService pool = Executors.newFixedThreadPool(threads, Study::daemon);
    Deque<Future<List<List<Row>>>> window = new ArrayDeque<>();
    try {
      long next = from;
      while (!cancelled && (next < instances.size() || !window.isEmpty())) {
        for (;
            next < instances.size() && window.size() < threads * WINDOW_PER_THREAD;
            next += batchSize) {
          long first = next;
          window.add(pool.submit(() -> evaluator.evaluate(batch(first))));
        }
        List<List<Row>> done = await(window.getFirst());
        // A solve that was cut short would pass for a poor answer.
        if (done != null && !cancelled) {
          window.removeFirst().cancel(false);
          done.forEach(sink);
        }
        tick.run();
      }
    } finally {
      cancel();
      pool.shutdownNow();
    }
  }

  /** Makes {@link #run} return soon. Unfinished instances are dropped. */
  public void cancel() {
    cancelled = true;
    evaluator.cancel();
  }

  static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "takt-study");
    thread.setDaemon(true);
    return thread;
  }

  private List<Instance> batch(long first) {
    return LongStream.range(first, Math.min(instances.size(), first + batchSize))
        .mapToObj(instances::get)
        .toList();
  }

  private @Nullable List<List<Row>> await(Future<List<List<Row>>> future) {
    try {
      return future.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      cancel();
      return null;
    } catch (ExecutionException e) {
      throw Workers.unchecked(e.getCause());
    }
  }
}
