package dev.takt.bounds;

import dev.takt.model.Tie;
import dev.takt.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The least and the most that links in time ask of starts and ends, given the other end's {@link
 * Windows}. A link says nothing where that other job may be rejected, or where any one of several
 * operations could meet it.
 */
final class LinkBounds {
  /**
   * One time is at least the other plus the lag. A time is twice an operation, plus 1 for its end.
   */
  private record Lag(int from, int to, long least) {}

  private final Problem problem;
  private final Windows windows;
  private final List<Lag> lags = new ArrayList<>();

  // By time.
  private final long[] earliest;
  private final long[] latest;

  LinkBounds(Problem problem, Windows windows) {
    this.problem = problem;
    this.windows = windows;
    for (Tie link : problem.links()) {
      int from = time(link.fromJob(), link.from(), link.type().fromEnd());
      int to = time(link.toJob(), link.to(), link.type().toEnd());
      if (link.type().isTimed() && from >= 0 && to >= 0) {
        lags.add(new Lag(from, to, link.min()));
        if (link.max() != Problem.FREE) {
          lags.add(new Lag(to, from, -link.max()));
        }
      }
    }
    earliest = new long[lags.isEmpty() ? 0 : 2 * problem.operations()];
    latest = new long[earliest.length];
    Arrays.fill(latest, Problem.FREE);
  }

  boolean isEmpty() {
    return lags.isEmpty();
  }

  long earliestStart(int op) {
    return lags.isEmpty() ? 0 : earliest[2 * op];
  }

  long earliestEnd(int op) {
    return lags.isEmpty() ? 0 : earliest[2 * op + 1];
  }

  long latestStart(int op) {
    return lags.isEmpty() ? Problem.FREE : latest[2 * op];
  }

  long latestEnd(int op) {
    return lags.isEmpty() ? Problem.FREE : latest[2 * op + 1];
  }

  /** Whether a delay is always passed on whole, and every job is there. */
  boolean arePlainLags() {
    return IntStream.range(0, problem.stages()).noneMatch(problem::stops)
        && IntStream.range(0, problem.jobs()).noneMatch(windows::isOptional);
  }

  /** Passes the earliest times along the links, and says whether one rose. */
  boolean raise() {
    boolean changed = false;
    for (Lag lag : lags) {
      long least = Math.min(problem.horizon() + 1, early(lag.from) + lag.least);
      if (least > Math.max(earliest[lag.to], early(lag.to)) && holdsFor(lag.from, lag.to)) {
        earliest[lag.to] = least;
        changed = true;
      }
    }
    return changed;
  }

  /** Likewise the latest times, backward. */
  boolean lower() {
    boolean changed = false;
    for (Lag lag : lags) {
      long most = Math.max(-1, late(lag.to) - lag.least);
      if (most < Math.min(latest[lag.from], late(lag.from)) && holdsFor(lag.to, lag.from)) {
        latest[lag.from] = most;
        changed = true;
      }
    }
    return changed;
  }

  private boolean holdsFor(int source, int target) {
    return !windows.isOptional(problem.job(source / 2))
        || problem.job(source / 2) == problem.job(target / 2);
  }

  private long early(int time) {
    return time % 2 == 0 ? windows.earliestStart(time / 2) : windows.earliestEnd(time / 2);
  }

  private long late(int time) {
    return time % 2 == 0 ? windows.latestStart(time / 2) : windows.latestEnd(time / 2);
  }

  private int time(int job, int op, boolean end) {
    if (op < 0 && !problem.routes().isSequence(job)) {
      return -1;
    }
    return 2 * (op >= 0 ? op : end ? problem.endOperation(job) - 1 : problem.firstOperation(job))
        + (end ? 1 : 0);
  }
}
