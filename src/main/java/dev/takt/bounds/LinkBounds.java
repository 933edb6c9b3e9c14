package dev.takt.bounds;

import dev.takt.model.Tie;
import dev.takt.problem.Problem;
import dev.takt.timing.Lag;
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
  private final Problem problem;
  private final Windows windows;
  private final List<Lag> lags = new ArrayList<>();

  // By time, which is twice an operation, plus 1 for its end.
  private final long[] earliest;
  private final long[] latest;

  LinkBounds(Problem problem, Windows windows) {
    this.problem = problem;
    this.windows = windows;
    for (Tie link : problem.links()) {
      for (Tie tie : link.leastLags()) {
        lags.addAll(Lag.isExact(problem, tie) ? Lag.of(problem, tie) : List.of());
      }
    }
    earliest = new long[lags.isEmpty() ? 0 : 2 * problem.operations()];
    latest = new long[earliest.length];
    Arrays.fill(latest, Problem.FREE);
  }

  int size() {
    return lags.size();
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
      int from = time(lag.from(), lag.fromEnd());
      int to = time(lag.to(), lag.toEnd());
      long least = Math.min(problem.horizon() + 1, early(from) + lag.least());
      if (least > Math.max(earliest[to], early(to)) && holdsFor(from, to)) {
        earliest[to] = least;
        changed = true;
      }
    }
    return changed;
  }

  /** Likewise the latest times, backward. */
  boolean lower() {
    boolean changed = false;
    for (Lag lag : lags) {
      int from = time(lag.from(), lag.fromEnd());
      int to = time(lag.to(), lag.toEnd());
      long most = Math.max(-1, late(to) - lag.least());
      if (most < Math.min(latest[from], late(from)) && holdsFor(to, from)) {
        latest[from] = most;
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

  private static int time(int op, boolean end) {
    return 2 * op + (end ? 1 : 0);
  }
}
