package dev.takt.bounds;

import dev.takt.factory.WorkingTime;
import dev.takt.model.Attribute;
import dev.takt.problem.Features;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.search.Incumbent;
import dev.takt.solver.Operations;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The time in which each operation lies in every schedule that ends by the horizon and whose
 * objective is at most a limit. It follows from releases, deadlines, pins, least waits, working
 * time, the order of operations and precedences, in time linear in their number, and from links by
 * a limited number of such passes. Operations do not compete here. The windows of a job that may be
 * rejected hold if it is not.
 */
public final class Windows {
  /** The passes for links visit about so many operations. */
  private static final long MOST_VISITS = 5_000_000;

  private final Problem problem;
  private final long[] earliestJobEnd;
  private final long[] latestJobEnd;
  private final long[] start;
  private final long[] end;
  private boolean empty;
  private final BitSet optional;

  /** The optional jobs that do not fit. */
  private final BitSet excluded = new BitSet();

  /**
   * What links ask of the operations' starts and ends, at least and at most. Empty without links.
   */
  private final LinkBounds links;

  /** Computes the windows for an objective limit, which may be {@link Incumbent#INFINITE}. */
  public Windows(Problem problem, long limit) {
    this(problem, limit, problem.horizon());
  }

  /** Likewise for the schedules that end by some time. */
  public Windows(Problem problem, long limit, long horizon) {
    // The features that the windows do not use only forbid schedules, so they may be ignored.
    Features.GENERAL.require(problem, "the time windows");
    this.problem = problem;
    earliestJobEnd = new long[problem.jobs()];
    latestJobEnd = new long[problem.jobs()];
    start = new long[problem.operations()];
    end = new long[problem.operations()];
    optional = JobChains.optional(problem);
    links = new LinkBounds(problem, this);
    int[] order = problem.precedenceOrder();
    int passes =
        (int)
            Math.min(
                2L * problem.links().size() + 1,
                1 + MOST_VISITS / (problem.operations() + links.size()));
    for (int pass = 1; ; pass++) {
      for (int job : order) {
        forward(job);
      }
      if (empty || !links.raise()) {
        break;
      } else if (pass == passes) {
        // No path without a cycle has more links, and without breaks a cycle that gains once gains
        // for ever.
        empty = passes > 2L * problem.links().size() && links.arePlainLags();
        break;
      }
    }
    long[] earliestEnd = links.isEmpty() ? end : end.clone();
    Arrays.setAll(latestJobEnd, job -> Math.min(horizon, problem.deadline(job)));
    allow(problem.levels().get(0), limit);
    for (Level level : problem.limits()) {
      allow(level, level.limit());
    }
    for (int pass = 1; pass == 1 || (pass <= passes && !empty && links.lower()); pass++) {
      for (int i = order.length - 1; i >= 0; i--) {
        backward(order[i], earliestEnd);
      }
    }
  }

  /** Whether the job may be left out. */
  public boolean isOptional(int job) {
    return optional.get(job);
  }

  /** Whether it must be, since it does not fit its window. */
  public boolean isExcluded(int job) {
    return excluded.get(job);
  }

  /** Whether some job does not fit its window, so that no schedule is within the limit. */
  public boolean isEmpty() {
    return empty;
  }

  /** A lower bound on the objective. */
  public long leastObjective() {
    return problem.levels().get(0).sum(this::least);
  }

  /** An upper bound on it. */
  public long mostObjective() {
    return problem.levels().get(0).sum(this::most);
  }

  /** A value that the term is never below. */
  public long least(Objective term) {
    if (term == Objective.CHANGES) {
      return IntStream.range(0, start.length).mapToLong(this::leastChange).sum();
    } else if (optional.isEmpty() || !term.isRegular() || !term.dependsOnEnds()) {
      return term.isRegular() ? term.value(problem, this::earliestJobEnd) : 0;
    }
    long least = term.noCost();
    // Without any other job that counts, a maximum is one of theirs or 0.
    long lowest = 0;
    for (int job = 0; job < earliestJobEnd.length; job++) {
      long cost = term.cost(problem, job, earliestJobEnd[job]);
      least = optional.get(job) ? least : term.combine(least, cost);
      lowest = cost == Long.MIN_VALUE ? lowest : Math.min(lowest, cost);
    }
    return least == Long.MIN_VALUE ? lowest : least;
  }

  /** One that it is never above. */
  public long most(Objective term) {
    if (term == Objective.TOTAL_SETUP) {
      return IntStream.range(0, start.length)
          .mapToLong(op -> problem.longestSetup(problem.stage(op)))
          .sum();
    } else if (term == Objective.CHANGES) {
      return IntStream.range(0, start.length)
          .mapToLong(
              op ->
                  Math.max(
                      problem.change(op, -2, start[op]),
                      problem.change(op, -2, Math.max(0, end[op]))))
          .sum();
    } else if (term == Objective.REJECTIONS) {
      return optional.stream().mapToLong(job -> term.factor(problem, job)).sum();
    }
    long most =
        term.value(
            problem, term.isRegular() ? this::latestJobEnd : this::earliestJobEnd, excluded, 0);
    return optional.isEmpty() ? most : Math.max(0, most);
  }

  /** It has to wait for its window on its planned machine, or else take another. */
  private long leastChange(int op) {
    long planned = problem.plannedStart(op);
    if (planned == Problem.FREE) {
      return 0;
    }
    int machine = problem.plannedMachine(op);
    long from = Math.max(planned, start[op]);
    long elsewhere =
        problem.get(Attribute.PLANNED_DURATION, op)
            + (optional.get(problem.job(op)) ? 0 : from - planned);
    return Operations.mayTake(problem, op, machine)
        ? Math.min(elsewhere, Math.max(from, problem.nextStart(op, machine, start[op])) - planned)
        : elsewhere;
  }

  /** The operation's earliest start. */
  public long earliestStart(int op) {
    return start[op];
  }

  /** The operation's latest start. */
  public long latestStart(int op) {
    return Math.min(
        Math.min(problem.pin(op), links.latestStart(op)), end[op] - problem.shortestDuration(op));
  }

  /** While the windows are narrowed from the front, the operation's earliest end. */
  long earliestEnd(int op) {
    return end[op];
  }

  /** The operation's latest end. */
  public long latestEnd(int op) {
    return end[op];
  }

  /** The earliest end of the job's last operation. */
  public long earliestJobEnd(int job) {
    return earliestJobEnd[job];
  }

  /** The latest end of the job's last operation. */
  public long latestJobEnd(int job) {
    return latestJobEnd[job];
  }

  /** The latest end of any job. */
  public long horizon() {
    return Arrays.stream(latestJobEnd).max().orElse(0);
  }

  /** Leaves each operation's earliest end in {@link #end}. */
  private void forward(int job) {
    long ready = problem.release(job);
    for (int other : problem.after(job)) {
      ready = Math.max(ready, earliestJobEnd[other]);
    }
    boolean free = problem.isAnyOrder(job);
    long done = ready;
    long inTurn = ready;
    if (problem.routes().overlaps(job)) {
      for (int op : problem.routes().order(job)) {
        placeAfterPredecessors(op, ready);
        done = Math.max(done, end[op]);
      }
    } else {
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        placeEarliest(op, free ? ready : done + problem.minWait(op), 0);
        inTurn += problem.shortestDuration(op);
        done = Math.max(done, end[op]);
      }
    }
    failIf(Math.max(done, inTurn) > problem.horizon(), job);
    earliestJobEnd[job] = Math.min(problem.horizon(), Math.max(done, inTurn));
  }

  private void placeAfterPredecessors(int op, long ready) {
    long from = ready;
    long leastEnd = 0;
    int lots = problem.lots(op);
    for (int before : problem.predecessors(op)) {
      from =
          Math.max(
              from,
              problem.minWait(op)
                  + (lots == 1
                      ? end[before]
                      : start[before] + problem.shortestDuration(before) / lots));
      leastEnd =
          Math.max(
              leastEnd, end[before] + problem.minWait(op) + problem.shortestDuration(op) / lots);
    }
    placeEarliest(op, from, leastEnd);
  }

  private void failIf(boolean fails, int job) {
    if (fails && optional.get(job)) {
      excluded.set(job);
    } else {
      empty |= fails;
    }
  }

  private void placeEarliest(int op, long ready, long ownEnd) {
    long pin = problem.pin(op);
    long leastEnd = Math.max(ownEnd, links.earliestEnd(op));
    long least = Math.max(Math.max(ready, problem.earliestStart(op)), links.earliestStart(op));
    least =
        leastEnd > 0 && hasOwnLength(op)
            ? Math.max(least, leastEnd - problem.longestDuration(op))
            : least;
    long from = Math.min(pin, least);
    failIf(from < least, problem.job(op));
    start[op] = from;
    end[op] = from + problem.shortestDuration(op);
    if (problem.stops(problem.stage(op)) || problem.pinnedMachine(op) >= 0) {
      start[op] = WorkingTime.NEVER;
      end[op] = WorkingTime.NEVER;
      // Within the same hours, no machine is sooner than the fastest.
      boolean alike =
          problem.workingTimes(problem.stage(op)).size() == 1 && problem.options(op) > 1;
      long shortest = problem.shortestDuration(op);
      for (int i = 0; i < problem.usefulOptions(op); i++) {
        if (alike && problem.duration(op, problem.option(op, i)) > shortest) {
          continue;
        }
        long time = problem.nextStart(op, problem.option(op, i), from);
        if (time <= Math.min(pin, problem.horizon())) {
          start[op] = Math.min(start[op], time);
          end[op] = Math.min(end[op], problem.end(op, problem.option(op, i), time));
        }
      }
    }
    end[op] = Math.max(end[op], leastEnd);
    failIf(end[op] > problem.horizon(), problem.job(op));
    start[op] = Math.min(start[op], problem.horizon());
    end[op] = Math.min(end[op], problem.horizon());
  }

  /** Whether neither a pause nor a batch can make it last longer than its longest duration. */
  private boolean hasOwnLength(int op) {
    return !problem.pauses(op) && !problem.batches(problem.stage(op));
  }

  /** One job may cost only what the limit leaves when all others end at their earliest. */
  private void allow(Level level, long limit) {
    if (limit > 2 * Problem.LONGEST_TIME) {
      // No objective is that large.
      return;
    }
    long least = level.sum(this::least);
    empty |= limit < least;
    if (limit < least) {
      return;
    }
    for (Level.Term term : level.terms()) {
      Objective objective = term.objective();
      long spare = (limit - least) / term.coefficient();
      long most = least(objective) + spare;
      for (int job = 0; job < latestJobEnd.length; job++) {
        long cost =
            !objective.isSum()
                ? most
                : optional.get(job)
                    ? spare
                    : objective.cost(problem, job, earliestJobEnd[job]) + spare;
        latestJobEnd[job] = Math.min(latestJobEnd[job], objective.latestEnd(problem, job, cost));
      }
    }
  }

  private void backward(int job, long[] earliestEnd) {
    boolean free = problem.isAnyOrder(job);
    boolean overlaps = problem.routes().overlaps(job);
    int[] order = overlaps ? problem.routes().order(job) : null;
    int first = problem.firstOperation(job);
    failIf(earliestJobEnd[job] > latestJobEnd[job], job);
    long begin = latestJobEnd[job];
    long inTurn = begin;
    for (int i = problem.endOperation(job) - first - 1; i >= 0; i--) {
      int op = order == null ? first + i : order[i];
      long latest =
          Math.min(
              links.latestEnd(op),
              overlaps ? beforeSuccessors(op) : free ? latestJobEnd[job] : begin);
      failIf(earliestEnd[op] > latest || start[op] > links.latestStart(op), job);
      long latestStart = Math.min(problem.pin(op), links.latestStart(op));
      end[op] =
          Math.max(
              -1,
              latestStart != Problem.FREE && hasOwnLength(op)
                  ? Math.min(latest, latestStart + problem.longestDuration(op))
                  : latest);
      inTurn -= overlaps ? 0 : problem.shortestDuration(op);
      begin = Math.min(begin, latestStart(op) - (overlaps ? 0 : problem.minWait(op)));
    }
    for (int other : optional.get(job) ? new int[0] : problem.after(job)) {
      latestJobEnd[other] = Math.min(latestJobEnd[other], Math.min(begin, inTurn));
    }
  }

  private long beforeSuccessors(int op) {
    long latest = latestJobEnd[problem.job(op)];
    for (int next : problem.routes().successors(op)) {
      long needed =
          problem.lots(next) == 1
              ? latestStart(next)
              : end[next] - problem.shortestDuration(next) / problem.lots(next);
      latest = Math.min(latest, needed - problem.minWait(next));
    }
    return latest;
  }
}
