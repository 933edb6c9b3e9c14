package dev.takt.timing;

import dev.takt.model.ProblemData;
import dev.takt.model.Tie;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The start or end of {@code to} is at least {@code least} after that of {@code from}. */
public record Lag(int from, boolean fromEnd, int to, boolean toEnd, long least) {
  /**
   * The lags of a link, which has none if it ties machines. Where any one of a job's operations
   * could meet it, the first or last in order must, so they may ask for more than the link does.
   */
  public static List<Lag> of(ProblemTiming problem, Tie link) {
    List<Lag> lags = new ArrayList<>();
    for (Tie tie : link.leastLags()) {
      boolean fromEnd = tie.type().fromEnd();
      boolean toEnd = tie.type().toEnd();
      int[] targets = points(problem, tie.toJob(), tie.to(), toEnd, !toEnd);
      for (int from : points(problem, tie.fromJob(), tie.from(), fromEnd, fromEnd)) {
        for (int to : targets) {
          lags.add(new Lag(from, fromEnd, to, toEnd, tie.min()));
        }
      }
    }
    return lags;
  }

  /** Whether the link's lags ask for no more than it does. */
  public static boolean isExact(ProblemTiming problem, Tie link) {
    for (Tie tie : link.leastLags()) {
      if ((!tie.type().fromEnd()
              && tie.from() < 0
              && problem.routes().firsts(tie.fromJob()).length > 1)
          || (tie.type().toEnd()
              && tie.to() < 0
              && problem.routes().lasts(tie.toJob()).length > 1)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The lags to and from the operation's predecessors, if nothing pauses and lots have one length.
   */
  public static List<Lag> inRoute(ProblemTiming problem, int op) {
    List<Lag> lags = new ArrayList<>();
    long wait = problem.minWait(op);
    int lots = problem.lots(op);
    for (int before : problem.predecessors(op)) {
      if (lots == 1) {
        lags.add(new Lag(before, true, op, false, wait));
      } else {
        lags.add(new Lag(before, false, op, false, wait + problem.shortestDuration(before) / lots));
        lags.add(new Lag(before, true, op, true, wait + problem.shortestDuration(op) / lots));
      }
      if (problem.maxWait(op) != ProblemData.FREE) {
        lags.add(new Lag(op, false, before, true, -problem.maxWait(op)));
      }
    }
    return lags;
  }

  /** What the problem needs for these lags to state all its routes and links, or null. */
  public static @Nullable String needs(ProblemTiming problem) {
    IntPredicate varies = op -> problem.shortestDuration(op) < problem.longestDuration(op);
    for (int op = 0; !problem.isBare() && op < problem.operations(); op++) {
      if (problem.blocks(op) && !problem.routes().isSequence(problem.job(op))) {
        return "a route without overlaps for each job that blocks";
      } else if (problem.lots(op) > 1
          && (varies.test(op) || Arrays.stream(problem.predecessors(op)).anyMatch(varies))) {
        return "the same time on each machine for operations that pass on or take lots";
      }
    }
    return problem.links().stream()
        .filter(link -> !isExact(problem, link))
        .map(
            link ->
                "%s to name its operations, since any of several could meet it"
                    .formatted(link.describe(problem)))
        .findFirst()
        .orElse(null);
  }

  /**
   * The operation; or else all that can be the job's last or first, or the one that is in order.
   */
  private static int[] points(ProblemTiming problem, int job, int op, boolean last, boolean all) {
    if (op >= 0) {
      return new int[] {op};
    } else if (all) {
      return last ? problem.routes().lasts(job) : problem.routes().firsts(job);
    }
    int[] order = problem.routes().order(job);
    return new int[] {order[last ? order.length - 1 : 0]};
  }
}
