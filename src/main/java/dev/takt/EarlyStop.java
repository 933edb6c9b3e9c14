package dev.takt;

import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Ends a search once its gap is small enough, or its schedule has stood for long enough. */
final class EarlyStop {
  private static final long PAUSE_NANOS = 10_000_000;

  private final SolveOptions options;
  private final Budget search;
  private volatile @Nullable StopReason reason;

  /** The best objective, and when it was found. */
  private long record = Incumbent.INFINITE;

  private volatile long recordAt;

  EarlyStop(SolveOptions options, Budget search) {
    this.options = options;
    this.search = search;
  }

  /** Null unless this has ended the search. */
  @Nullable StopReason reason() {
    return reason;
  }

  void start() {
    if (options.idleSeconds >= 0) {
      Workers.start("takt-idle", this::watchIdleTime);
    }
  }

  /** Called for each gain, with the incumbent's lock held. */
  void improved(long objective, Progress now) {
    if (objective < record) {
      record = objective;
      recordAt = System.nanoTime() | 1;
    }
    if (now.gap().orElse(Double.POSITIVE_INFINITY) <= options.gap) {
      stopFor(StopReason.GAP);
    }
  }

  private void watchIdleTime() {
    while (!search.isCancelled()) {
      LockSupport.parkNanos(PAUSE_NANOS);
      if (recordAt != 0 && (System.nanoTime() - recordAt) / 1e9 >= options.idleSeconds) {
        stopFor(StopReason.IDLE);
      }
    }
  }

  private void stopFor(StopReason cause) {
    if (!search.isCancelled()) {
      reason = cause;
      search.cancel();
    }
  }
}
