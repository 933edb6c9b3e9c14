package dev.takt.search;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What a run may use: time, work and threads, and the seed for its random choices. Work is counted
 * in each method's own steps and does not depend on the clock, so a run on one thread that ends by
 * work is repeatable. Safe for use by several threads.
 */
public final class Budget {
  /** A work limit that is never reached. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  private static final double LONGEST_SECONDS = 1e9;

  private final @Nullable Budget parent;
  private final boolean chargesParent;
  private final long deadline;
  private final AtomicLong workLeft;
  private final int threads;
  private final long seed;
  private volatile boolean cancelled;

  /** Creates a budget whose clock starts now. */
  public Budget(double seconds, long work, int threads, long seed) {
    this(null, false, seconds, work, threads, seed);
  }

  private Budget(
      @Nullable Budget parent, boolean charges, double seconds, long work, int threads, long seed) {
    this.parent = parent;
    chargesParent = charges;
    deadline = System.nanoTime() + (long) (Math.min(seconds, LONGEST_SECONDS) * 1e9);
    workLeft = new AtomicLong(work);
    this.threads = threads;
    this.seed = seed;
  }

  /** A part of this budget: it ends no later, and its work counts here too. */
  public Budget part(double seconds, long work, int threads) {
    return new Budget(this, true, Math.min(seconds, secondsLeft()), work, threads, seed);
  }

  /** Like {@link #part}, but its work does not count here. */
  public Budget aside(double seconds, long work, int threads) {
    return new Budget(this, false, Math.min(seconds, secondsLeft()), work, threads, seed);
  }

  /** Whether the run must stop now. Costs about as much as reading the clock. */
  public boolean isSpent() {
    return isCancelled() || workLeft() <= 0 || deadline - System.nanoTime() <= 0;
  }

  /** Records work done. */
  public void spend(long work) {
    workLeft.addAndGet(-work);
    if (parent != null && chargesParent) {
      parent.spend(work);
    }
  }

  /** The work that may still be done. */
  public long workLeft() {
    long own = workLeft.get();
    return parent != null && chargesParent ? Math.min(own, parent.workLeft()) : own;
  }

  /** Whether work is limited, so that choices should not depend on the clock. */
  public boolean limitsWork() {
    return workLeft() < UNLIMITED / 2;
  }

  /** The time that is left, or 0. */
  public double secondsLeft() {
    return Math.max(0, deadline - System.nanoTime()) / 1e9;
  }

  /** Ends this budget and its parts. */
  public void cancel() {
    cancelled = true;
  }

  /** Whether this budget, or one that it is part of, was cancelled or its thread interrupted. */
  public boolean isCancelled() {
    return cancelled
        || (parent == null ? Thread.currentThread().isInterrupted() : parent.isCancelled());
  }

  /** How many threads the run may keep busy. */
  public int threads() {
    return threads;
  }

  /** The seed for random choices. */
  public long seed() {
    return seed;
  }
}
