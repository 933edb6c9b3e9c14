package dev.takt.testing;

import dev.takt.factory.Clock;
import dev.takt.factory.SetupTable;
import dev.takt.factory.Shift;
import dev.takt.factory.StageRules;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Incumbent;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The optimum of a tiny factory, by trying every machine and every tick for every operation. It
 * reads shifts, breaks and setup tables as they were given, and shares nothing with the solver.
 */
public final class TimedOptimum {
  private static final int LONGEST = 2000;

  private final Problem problem;
  private final int horizon;
  private final double tick;
  private final boolean[][][] works;
  private final int[][] used;
  private final int[] order;
  private final int[] start;
  private final int[] end;
  private final int[] machine;
  private final boolean[] placed;
  private final Consumer<Schedule> visitor;
  private long best = Incumbent.INFINITE;
  private long nodesLeft;

  private TimedOptimum(Problem problem, long nodes, Consumer<Schedule> visitor) {
    this.problem = problem;
    this.visitor = visitor;
    nodesLeft = nodes;
    // Beyond the problem's own horizon, to test that too.
    horizon = (int) (problem.horizon() * 5 / 4 + 4);
    tick = problem.exactTime(1).doubleValue();
    works = new boolean[problem.stages()][][];
    for (int stage = 0; stage < works.length; stage++) {
      works[stage] = new boolean[problem.machines(stage)][horizon + 1];
      for (int on = 0; on < works[stage].length; on++) {
        for (int time = 0; time <= horizon; time++) {
          works[stage][on][time] =
              worksAt(stage, problem.machineName(stage, on), (time + 0.5) * tick);
        }
      }
    }
    used = new int[problem.resources()][horizon];
    order =
        Arrays.stream(problem.precedenceOrder())
            .flatMap(job -> IntStream.range(problem.firstOperation(job), problem.endOperation(job)))
            .toArray();
    start = new int[order.length];
    end = new int[order.length];
    machine = new int[order.length];
    placed = new boolean[order.length];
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
    TimedOptimum judge = new TimedOptimum(schedule.problem(), 0, unused -> {});
    for (int depth = 0; depth < judge.order.length; depth++) {
      int op = judge.order[depth];
      if (!judge.fits(op, schedule.machine(op), (int) schedule.start(op))) {
        return false;
      }
      judge.hold(op, 1);
      if (!judge.isCoherent(depth)) {
        return false;
      }
    }
    return judge.isHopeful(true);
  }

  private void place(int depth) {
    if (depth == order.length) {
      best = cost(problem.levels().get(0), true);
      visitor.accept(Schedule.of(problem, Arrays.stream(start).asLongStream().toArray(), machine));
      return;
    }
    int op = order[depth];
    for (int on = 0; on < problem.machines(problem.stage(op)); on++) {
      boolean hopeful = true;
      for (int time = 0; time <= horizon && hopeful && nodesLeft >= 0; time++) {
        if (fits(op, on, time)) {
          nodesLeft--;
          hold(op, 1);
          hopeful = isHopeful(false);
          if (hopeful && (problem.isRegular() || isHopeful(true)) && isCoherent(depth)) {
            place(depth + 1);
          }
          hold(op, -1);
        }
      }
    }
  }

  /** Notes the operation's times, and checks them against those that are placed. */
  private boolean fits(int op, int on, int time) {
    int job = problem.job(op);
    boolean pinned = problem.pin(op) != Problem.FREE;
    if (time < problem.release(job)
        || time > horizon
        || (pinned ? time != problem.pin(op) : time < problem.now())
        || !problem.canRun(op, on)
        || (problem.pinnedMachine(op) >= 0 && on != problem.pinnedMachine(op))) {
      return false;
    }
    if (!problem.isAnyOrder(job) && op > problem.firstOperation(job)) {
      if (time - end[op - 1] < problem.minWait(op) || time - end[op - 1] > problem.maxWait(op)) {
        return false;
      }
    }
    int now = time;
    for (long left = problem.duration(op, on); left > 0; now++) {
      boolean working = works[problem.stage(op)][on][now];
      if (now == horizon || (!working && (now == time || !problem.pauses(op)))) {
        return false;
      }
      left -= working ? 1 : 0;
      for (int i = 0; i < problem.needs(op); i++) {
        int resource = problem.neededResource(op, i);
        if (used[resource][now] + problem.neededAmount(op, i) > problem.capacity(resource)) {
          return false;
        }
      }
    }
    start[op] = time;
    end[op] = now;
    machine[op] = on;
    for (int other = 0; other < placed.length; other++) {
      if (placed[other] && clashes(op, other)) {
        return false;
      }
    }
    return now <= problem.deadline(job);
  }

  private boolean clashes(int op, int other) {
    int job = problem.job(op);
    boolean overlaps = start[op] < end[other] && start[other] < end[op];
    boolean rivals =
        Arrays.binarySearch(problem.excludes(job), problem.job(other)) >= 0
            && isBusy(op)
            && isBusy(other);
    return (overlaps && (job == problem.job(other) || rivals || shareMachine(op, other)))
        || (start[op] < end[other]
            && Arrays.binarySearch(problem.after(job), problem.job(other)) >= 0);
  }

  private void hold(int op, int sign) {
    placed[op] = sign > 0;
    for (int i = 0; i < problem.needs(op); i++) {
      for (int time = start[op]; time < end[op]; time++) {
        used[problem.neededResource(op, i)][time] += sign * problem.neededAmount(op, i);
      }
    }
  }

  /** Each setup that lacks time needs another operation to come in between. */
  private boolean isCoherent(int depth) {
    int[] spare = new int[problem.stages()];
    for (int op = 0; op < placed.length; op++) {
      spare[problem.stage(op)] += placed[op] ? 0 : 1;
    }
    for (int op = 0; op < placed.length; op++) {
      int before = -1;
      for (int other = 0; placed[op] && other < placed.length; other++) {
        if (placed[other] && shareMachine(op, other) && start[other] < start[op]) {
          before = before < 0 || start[other] > start[before] ? other : before;
        }
      }
      int free = before < 0 ? 0 : leave(before);
      if (placed[op] && isBusy(op)) {
        int worked = 0;
        for (int time = free; time < start[op]; time++) {
          worked += works[problem.stage(op)][machine[op]][time] ? 1 : 0;
        }
        if (free > start[op]
            || (worked < Math.round(setup(before, op) / tick)
                && (worked == 0 || --spare[problem.stage(op)] < 0))) {
          return false;
        }
      }
    }
    boolean jobDone =
        depth + 1 == order.length || problem.job(order[depth + 1]) != problem.job(order[depth]);
    return !problem.isPermutation() || !jobDone || hasCommonOrder();
  }

  /** In a job that is only partly placed, no later than it will be. */
  private int leave(int op) {
    int job = problem.job(op);
    int leave = Integer.MAX_VALUE;
    for (int other = problem.firstOperation(job); other < problem.endOperation(job); other++) {
      if (!placed[other] && (problem.isAnyOrder(job) || other == op + 1)) {
        return end[op];
      } else if (placed[other] && other != op && start[other] >= end[op]) {
        leave = Math.min(leave, start[other]);
      }
    }
    return problem.rules(problem.stage(op)).blocking() && leave < Integer.MAX_VALUE
        ? leave
        : end[op];
  }

  /** Takes away, again and again, a job that may lead all that are left. */
  private boolean hasCommonOrder() {
    Set<Integer> left = new HashSet<>();
    IntStream.range(0, placed.length)
        .filter(op -> placed[op])
        .forEach(op -> left.add(problem.job(op)));
    while (!left.isEmpty()) {
      Optional<Integer> leader =
          left.stream()
              .filter(
                  job -> left.stream().allMatch(other -> other.equals(job) || mayLead(job, other)))
              .findFirst();
      if (leader.isEmpty()) {
        return false;
      }
      left.remove(leader.get());
    }
    return true;
  }

  private boolean mayLead(int job, int other) {
    for (int a = problem.firstOperation(job); a < problem.endOperation(job); a++) {
      for (int b = problem.firstOperation(other); b < problem.endOperation(other); b++) {
        if (problem.stage(a) == problem.stage(b)
            && start[b] < (problem.machines(problem.stage(a)) == 1 ? end[a] : start[a])) {
          return false;
        }
      }
    }
    return true;
  }

  /** Without earliness, no later start is more hopeful. */
  private boolean isHopeful(boolean withEarliness) {
    for (Level level : problem.limits()) {
      if (cost(level, withEarliness) > level.limit()) {
        return false;
      }
    }
    return cost(problem.levels().get(0), withEarliness) < best;
  }

  private long cost(Level level, boolean withEarliness) {
    long total = 0;
    for (Level.Term term : level.terms()) {
      total +=
          withEarliness || term.objective().isRegular()
              ? term.coefficient() * cost(term.objective())
              : 0;
    }
    return total;
  }

  /** No completion costs less: each job still has its other operations to do. */
  private long cost(Objective objective) {
    long total =
        objective == Objective.MAKESPAN || objective == Objective.MAX_LATENESS ? Long.MIN_VALUE : 0;
    for (int job = 0; job < problem.jobs(); job++) {
      long done = problem.release(job);
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        done =
            placed[op]
                ? Math.max(done, end[op])
                : done + (problem.isAnyOrder(job) ? 0 : problem.shortestDuration(op));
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
                    + (problem.hasDue(job) && placed[problem.endOperation(job) - 1]
                        ? Math.max(0, -late)
                        : 0);
          };
    }
    return total;
  }

  private boolean isBusy(int op) {
    return end[op] > start[op];
  }

  private boolean shareMachine(int a, int b) {
    return problem.stage(a) == problem.stage(b)
        && machine[a] == machine[b]
        && isBusy(a)
        && isBusy(b);
  }

  private double setup(int before, int op) {
    StageRules rules = problem.rules(problem.stage(op));
    for (SetupTable table : rules.setups()) {
      int to = table.families().indexOf(problem.family(op));
      if (to >= 0
          && covers(table.machines(), problem.machineName(problem.stage(op), machine[op]))) {
        if (before < 0) {
          return table.initial().isEmpty() ? 0 : table.initial().get(to).doubleValue();
        } else if (table.families().contains(problem.family(before))) {
          return table
              .times()
              .get(table.families().indexOf(problem.family(before)))
              .get(to)
              .doubleValue();
        }
      }
    }
    return before < 0
            || rules.changeover() == null
            || problem.family(before).equals(problem.family(op))
        ? 0
        : rules.changeover().doubleValue();
  }

  private boolean worksAt(int stage, String name, double time) {
    StageRules rules = problem.rules(stage);
    if (rules.breaks().stream()
        .anyMatch(
            span ->
                covers(span.machines(), name)
                    && span.from().doubleValue() < time
                    && time < span.to().doubleValue())) {
      return false;
    }
    List<Shift> shifts = rules.shifts() == null ? problem.shifts() : rules.shifts();
    for (Shift shift : shifts) {
      Clock clock = problem.clock().orElseThrow();
      LocalDateTime moment =
          clock.start().plusSeconds((long) (time * (double) clock.unit().seconds()));
      for (LocalDate day : List.of(moment.toLocalDate(), moment.toLocalDate().minusDays(1))) {
        if (covers(shift.machines(), name)
            && shift.days().contains(day.getDayOfWeek())
            && !problem.holidays().contains(day)
            && !moment.isBefore(day.atTime(shift.from()))
            && moment.isBefore(
                day.plusDays(shift.to().isAfter(shift.from()) ? 0 : 1).atTime(shift.to()))) {
          return true;
        }
      }
    }
    return shifts.isEmpty();
  }

  private static boolean covers(List<String> machines, String name) {
    return machines.isEmpty() || machines.contains(name);
  }
}
