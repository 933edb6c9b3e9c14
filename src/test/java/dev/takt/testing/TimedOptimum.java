package dev.takt.testing;

import dev.takt.model.Amounts;
import dev.takt.model.Attribute;
import dev.takt.model.Choices;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Incumbent;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The optimum of a tiny problem, by trying every choice, machine and tick for every operation.
 * {@link Timetabled} has the rules.
 */
public final class TimedOptimum {
  private static final int LONGEST = 2000;

  private final Problem problem;
  private final Timetabled state;
  private final int[] order;
  private final Consumer<Schedule> visitor;
  private long best = Incumbent.INFINITE;
  private long nodesLeft;

  private TimedOptimum(Problem problem, long nodes, Consumer<Schedule> visitor) {
    this.problem = problem;
    this.visitor = visitor;
    nodesLeft = nodes;
    state = new Timetabled(problem);
    order =
        Arrays.stream(problem.precedenceOrder())
            .flatMap(job -> IntStream.range(problem.firstOperation(job), problem.endOperation(job)))
            .toArray();
  }

  /**
   * The least objective, {@link Incumbent#INFINITE} for no schedule, or empty after so many nodes.
   */
  public static OptionalLong of(Problem problem, long nodes) {
    return of(problem, nodes, schedule -> {});
  }

  /** Likewise, and shows each schedule that is better than those before. */
  public static OptionalLong of(Problem problem, long nodes, Consumer<Schedule> visitor) {
    if (problem.horizon() > LONGEST) {
      return OptionalLong.empty();
    }
    TimedOptimum search = new TimedOptimum(problem, nodes, visitor);
    search.place(0);
    return search.nodesLeft < 0 ? OptionalLong.empty() : OptionalLong.of(search.best);
  }

  /** Whether a schedule with starts within the horizon keeps all rules. */
  public static boolean accepts(Schedule schedule) {
    Problem problem = schedule.problem();
    TimedOptimum judge = new TimedOptimum(problem, 0, unused -> {});
    Timetabled state = judge.state;
    Choices given = schedule.choices();
    System.arraycopy(given.setupStart, 0, state.choices.setupStart, 0, given.setupStart.length);
    System.arraycopy(
        given.setupMembers, 0, state.choices.setupMembers, 0, given.setupMembers.length);
    state.choices.rejected.or(given.rejected);
    for (int op : judge.order) {
      int job = problem.job(op);
      if (given.rejected.get(job)
          ? !judge.mayReject(job)
          : !judge.mayAccept(job) || !judge.takes(schedule, op)) {
        return false;
      }
    }
    return state.isCoherent()
        && (!problem.isPermutation() || state.hasCommonOrder())
        && state.isComplete(false)
        && judge.isHopeful(true, true);
  }

  private boolean takes(Schedule schedule, int op) {
    int on = schedule.machine(op);
    if (!problem.canRun(op, schedule.mode(op), on)) {
      return false;
    }
    long length = schedule.duration(op);
    int[] members =
        length == 0 ? new int[0] : Arrays.stream(schedule.members(op)).sorted().toArray();
    choose(op, schedule.mode(op), members);
    return (length == 0
            || state.crews(state.needs(op)).stream().anyMatch(crew -> Arrays.equals(crew, members)))
        && state.fits(op, on, length, (int) schedule.start(op))
        && state.hold(op, 1);
  }

  private void choose(int op, int mode, int[] crew) {
    if (problem.hasModes()) {
      state.choices.mode[op] = mode;
    }
    if (problem.hasSkills()) {
      state.choices.members[op] = crew;
    }
  }

  private boolean mayReject(int job) {
    return problem.stated(Attribute.REJECT_COST, job).isPresent()
        && IntStream.range(problem.firstOperation(job), problem.endOperation(job))
            .noneMatch(op -> problem.pin(op) < problem.now());
  }

  private boolean mayAccept(int job) {
    return Arrays.stream(problem.after(job)).noneMatch(state.choices.rejected::get);
  }

  private void place(int depth) {
    if (depth == order.length) {
      if (state.isCoherent() && state.isComplete(true) && isHopeful(true, true)) {
        best = cost(problem.levels().get(0), true, true);
        visitor.accept(
            Schedule.of(
                problem,
                Arrays.stream(state.start).asLongStream().toArray(),
                state.machine,
                state.choices));
      }
      return;
    }
    int op = order[depth];
    int job = problem.job(op);
    if (op == problem.firstOperation(job) && mayReject(job)) {
      state.choices.rejected.set(job);
      place(depth + problem.endOperation(job) - op);
      state.choices.rejected.clear(job);
    }
    for (int mode = 0; mode < problem.modes(op) && mayAccept(job); mode++) {
      for (int on = 0; on < problem.machines(problem.stage(op)); on++) {
        for (long length : problem.canRun(op, mode, on) ? lengths(op, mode, on) : new long[0]) {
          for (int[] crew : state.crews(length == 0 ? Amounts.NONE : problem.needs(op, mode))) {
            choose(op, mode, crew);
            place(depth, on, length);
          }
        }
      }
    }
  }

  private void place(int depth, int on, long length) {
    int op = order[depth];
    boolean jobDone = op + 1 == problem.endOperation(problem.job(op));
    boolean hopeful = true;
    for (int time = 0; time <= state.horizon && hopeful && nodesLeft >= 0; time++) {
      if (state.fits(op, on, length, time)) {
        if (state.hold(op, 1)) {
          nodesLeft--;
          hopeful = isHopeful(false, false);
          if (hopeful
              && (problem.isRegular() || isHopeful(true, false))
              && state.isCoherent()
              && (!problem.isPermutation() || !jobDone || state.hasCommonOrder())) {
            place(depth + 1);
          }
        }
        state.hold(op, -1);
      }
    }
  }

  /** Its own duration, and in a batch each longer one that the machine has. */
  private long[] lengths(int op, int mode, int on) {
    long own = problem.duration(op, mode, on);
    Set<Long> lengths = new TreeSet<>(Set.of(own));
    for (int other = 0;
        own > 0 && problem.batches(problem.stage(op)) && other < order.length;
        other++) {
      for (int its = 0;
          problem.stage(other) == problem.stage(op) && other != op && its < problem.modes(other);
          its++) {
        lengths.add(
            problem.canRun(other, its, on) ? Math.max(own, problem.duration(other, its, on)) : own);
      }
    }
    return lengths.stream().mapToLong(length -> length).toArray();
  }

  /** Without earliness, no later start is more hopeful. */
  private boolean isHopeful(boolean withEarliness, boolean complete) {
    for (Level level : problem.limits()) {
      if (cost(level, withEarliness, complete) > level.limit()) {
        return false;
      }
    }
    return cost(problem.levels().get(0), withEarliness, complete) < best;
  }

  private long cost(Level level, boolean withEarliness, boolean complete) {
    long total = 0;
    for (Level.Term term : level.terms()) {
      total +=
          withEarliness || term.objective().isRegular()
              ? term.coefficient() * cost(term.objective(), complete)
              : 0;
    }
    return total;
  }

  /**
   * No completion costs less: each job that is sure to run still has its other operations to do.
   */
  private long cost(Objective objective, boolean complete) {
    if (objective == Objective.CHANGES) {
      return IntStream.range(0, order.length)
          .filter(op -> problem.get(Attribute.PLANNED_START, op) != Problem.FREE)
          .mapToLong(this::change)
          .sum();
    }
    long total =
        objective == Objective.MAX_LATENESS
            ? Long.MIN_VALUE
            : objective == Objective.TOTAL_SETUP && complete ? state.setupTime : 0;
    for (int job = 0; job < problem.jobs(); job++) {
      if (state.choices.rejected.get(job)
          || (problem.states(Attribute.REJECT_COST)
              && !state.placed[problem.firstOperation(job)])) {
        total +=
            objective == Objective.REJECTIONS && state.choices.rejected.get(job)
                ? problem.get(Attribute.REJECT_COST, job)
                : 0;
        continue;
      }
      long done = problem.release(job);
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        done =
            state.placed[op]
                ? Math.max(done, state.end[op])
                : done + (problem.routes().isSequence(job) ? problem.shortestDuration(op) : 0);
      }
      long late = problem.hasDue(job) ? done - problem.due(job) : Long.MIN_VALUE;
      total =
          switch (objective) {
            case MAKESPAN -> Math.max(total, done);
            case MAX_LATENESS -> Math.max(total, late);
            case TOTAL_TARDINESS -> total + problem.weight(job) * Math.max(0, late);
            case TOTAL_COMPLETION -> total + problem.weight(job) * done;
            case TARDY_JOBS -> total + (late > 0 ? problem.weight(job) : 0);
            case TOTAL_EARLINESS ->
                total
                    + (problem.hasDue(job) && state.placed[problem.endOperation(job) - 1]
                        ? problem.get(Attribute.EARLY_WEIGHT, job) * Math.max(0, -late)
                        : 0);
            case TOTAL_SETUP, REJECTIONS, CHANGES -> total;
          };
    }
    return total != Long.MIN_VALUE ? total : complete ? 0 : Integer.MIN_VALUE;
  }

  private long change(int op) {
    long duration = problem.get(Attribute.PLANNED_DURATION, op);
    if (!state.placed[op]) {
      return state.choices.rejected.get(problem.job(op)) ? duration : 0;
    }
    return Math.abs(state.start[op] - problem.get(Attribute.PLANNED_START, op))
        + (state.machine[op] + 1 == problem.get(Attribute.PLANNED_MACHINE, op) ? 0 : duration);
  }
}
