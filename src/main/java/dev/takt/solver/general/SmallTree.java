package dev.takt.solver.general;

import dev.takt.arrays.Orders;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Operations;
import dev.takt.timing.CommonOrder;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/**
 * One run of {@link SmallSearch}. A choice is an operation times {@link #WIDTH}, plus a machine.
 */
final class SmallTree {
  private static final int WIDTH = SmallSearch.MOST_OPERATIONS;

  private final Problem problem;
  private final Objective objective;
  private final Incumbent incumbent;
  private final Budget budget;
  private final String source;
  private final int count;

  /** By operation, as bits: those that it must follow, that it may not overlap, and of its job. */
  private final int[] follows;

  private final int[] avoids;
  private final int[] siblings;

  /** By stage: the machines worth using, fastest first, and the last operation on each. */
  private final int[][] usable;

  private final int[][] last;

  /** By operation: its length on each of those, and whether nothing else depends on its time. */
  private final long[][] length;

  private final boolean[] loose;
  private final long[] start;
  private final long[] end;
  private final int[] machine;

  /** By depth: the choices with their starts, and for each job those that it is known to lead. */
  private final int[][] choices;

  private final long[][] starts;
  private final int[][] leads;

  SmallTree(Problem problem, Incumbent incumbent, Budget budget, String source) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.budget = budget;
    this.source = source;
    objective = problem.objective();
    count = problem.operations();
    follows = new int[count];
    avoids = new int[count];
    siblings = new int[count];
    int[] visits = Operations.counts(problem);
    usable = new int[visits.length][];
    last = new int[visits.length][];
    for (int stage = 0; stage < visits.length; stage++) {
      usable[stage] = fastest(stage, visits[stage]);
      last[stage] = new int[usable[stage].length];
      Arrays.fill(last[stage], -1);
    }
    length = new long[count][];
    loose = new boolean[count];
    Arrays.fill(loose, !problem.isPermutation());
    for (int op = 0; op < count; op++) {
      int each = op;
      length[op] =
          Arrays.stream(usable[problem.stage(op)])
              .mapToLong(on -> problem.duration(each, on))
              .toArray();
      for (int other = 0; other < count; other++) {
        link(op, other);
      }
    }
    start = new long[count];
    end = new long[count];
    machine = new int[count];

    choices = new int[count][count * WIDTH];
    starts = new long[count][count * WIDTH];
    leads = new int[count + 1][problem.jobs()];
  }

  /** The machines that so many operations can have use for, fastest first; at least one. */
  private int[] fastest(int stage, int operations) {
    List<BigDecimal> speeds = problem.speeds(stage);
    int[] order =
        Orders.sorted(
            problem.usefulMachines(stage),
            (a, b) -> speeds.isEmpty() ? 0 : speeds.get(b).compareTo(speeds.get(a)));
    return Arrays.copyOf(order, Math.min(order.length, Math.max(1, operations)));
  }

  /** Offers ever better schedules, and says whether the last is the best. */
  boolean search() {
    return visit(0, 0, -1);
  }

  private void link(int op, int other) {
    int job = problem.job(op);
    int rival = problem.job(other);
    siblings[op] |= rival == job ? 1 << other : 0;
    if ((rival == job && other < op && !problem.isAnyOrder(job))
        || Arrays.binarySearch(problem.after(job), rival) >= 0) {
      follows[op] |= 1 << other;
    } else if ((rival == job && other != op)
        || (problem.work(op) > 0
            && problem.work(other) > 0
            && Arrays.binarySearch(problem.excludes(job), rival) >= 0)) {
      avoids[op] |= 1 << other;
    } else {
      return;
    }
    loose[op] = false;
    loose[other] = false;
  }

  /** Takes the placed operations, and the latest start with its operation. False if stopped. */
  private boolean visit(int placed, long now, int latest) {
    int depth = Integer.bitCount(placed);
    budget.spend(1);
    incumbent.addNodes(1);
    if (!isPromising(placed, now)) {
      return true;
    }
    if (depth == count) {
      incumbent.offer(Schedule.of(problem, start, machine), source);
      return true;
    }
    int size = listChoices(placed, depth);
    long firstEnd = Long.MAX_VALUE;
    for (int i = 0; i < size && !problem.isPermutation(); i++) {
      int choice = choices[depth][i];
      // One of length 0 is in the way only of what starts later.
      firstEnd =
          Math.min(
              firstEnd,
              starts[depth][choice] + Math.max(1, length[choice / WIDTH][choice % WIDTH]));
    }
    for (int i = 0; i < size; i++) {
      int choice = choices[depth][i];
      int op = choice / WIDTH;
      long time = starts[depth][choice];
      boolean inTurn = time > now || (time == now && (latest < 0 || mayFollow(latest, op)));
      if (inTurn
          && time < firstEnd
          && lead(placed, depth, op)
          && !take(placed, op, choice % WIDTH, time)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Of operations that start together, those of length 0 go first, and all by index if they can.
   */
  private boolean mayFollow(int latest, int op) {
    boolean instant = problem.work(latest) == 0;
    return problem.isPermutation()
        || (instant == (problem.work(op) == 0)
            ? op > latest || (follows[op] >> latest & 1) != 0
            : instant);
  }

  private boolean take(int placed, int op, int on, long time) {
    int[] line = last[problem.stage(op)];
    int before = line[on];
    start[op] = time;
    end[op] = time + length[op][on];
    machine[op] = usable[problem.stage(op)][on];
    if (problem.work(op) > 0 && before >= 0 && gainsBySwap(before, op)) {
      return true;
    }
    line[on] = problem.work(op) > 0 ? op : before;
    boolean complete = !budget.isSpent() && visit(placed | 1 << op, time, op);
    line[on] = before;
    return complete;
  }

  /** Lists them by ascending end. Of machines that are alike in speed and free time, only one. */
  private int listChoices(int placed, int depth) {
    int size = 0;
    for (int op = 0; op < count; op++) {
      if ((placed >> op & 1) == 0 && (follows[op] & ~placed) == 0) {
        long ready = ready(placed, op);
        for (int on = 0; on < (problem.work(op) == 0 ? 1 : length[op].length); on++) {
          if (on == 0 || length[op][on] != length[op][on - 1] || free(op, on) != free(op, on - 1)) {
            starts[depth][op * WIDTH + on] = Math.max(ready, free(op, on));
            insert(depth, size++, op * WIDTH + on);
          }
        }
      }
    }
    return size;
  }

  private void insert(int depth, int size, int choice) {
    int at = size;
    for (; at > 0 && endOf(depth, choices[depth][at - 1]) > endOf(depth, choice); at--) {
      choices[depth][at] = choices[depth][at - 1];
    }
    choices[depth][at] = choice;
  }

  private long endOf(int depth, int choice) {
    return starts[depth][choice] + length[choice / WIDTH][choice % WIDTH];
  }

  private long free(int op, int on) {
    int before = last[problem.stage(op)][on];
    return before < 0 || problem.work(op) == 0 ? 0 : end[before];
  }

  /** The time from which the placed operations let this one start, but for its machine. */
  private long ready(int placed, int op) {
    long time = problem.release(problem.job(op));
    for (int rest = placed & (follows[op] | avoids[op]); rest != 0; rest &= rest - 1) {
      time = Math.max(time, end[Integer.numberOfTrailingZeros(rest)]);
    }
    for (int rest = problem.isPermutation() ? placed : 0; rest != 0; rest &= rest - 1) {
      int other = Integer.numberOfTrailingZeros(rest);
      if (problem.stage(other) == problem.stage(op)) {
        time = Math.max(time, CommonOrder.passesAtEnd(problem, op) ? end[other] : start[other]);
      }
    }
    return time;
  }

  /** Puts the job before all that have yet to pass this stage. False if one of them leads it. */
  private boolean lead(int placed, int depth, int op) {
    int[] known = leads[depth + 1];
    int job = problem.job(op);
    int behind = 0;
    for (int other = 0; other < count && problem.isPermutation(); other++) {
      if (((placed | siblings[op]) >> other & 1) == 0
          && problem.stage(other) == problem.stage(op)) {
        behind |= 1 << problem.job(other) | leads[depth][problem.job(other)];
      }
    }
    for (int each = 0; each < known.length; each++) {
      known[each] =
          leads[depth][each] | (each == job || (leads[depth][each] >> job & 1) != 0 ? behind : 0);
    }
    return (behind >> job & 1) == 0;
  }

  /**
   * Whether the second could go first at less cost, or at no more and with an earlier end or index.
   */
  private boolean gainsBySwap(int first, int second) {
    int a = problem.job(first);
    int b = problem.job(second);
    if (!loose[first]
        || !loose[second]
        || problem.release(b) > start[first]
        || end[second] > problem.deadline(a)) {
      return false;
    }
    long early = start[first] + end[second] - start[second];
    long kept =
        objective.combine(
            objective.cost(problem, a, end[first]), objective.cost(problem, b, end[second]));
    long swapped =
        objective.combine(
            objective.cost(problem, b, early), objective.cost(problem, a, end[second]));
    return (swapped < kept && objective.isSum())
        || (swapped <= kept && (early < end[first] || (early == end[first] && second < first)));
  }

  /** Whether the deadlines and the incumbent allow each job to end as early as it still can. */
  private boolean isPromising(int placed, long now) {
    long value = objective.noCost();
    for (int job = 0; job < problem.jobs(); job++) {
      long done = 0;
      long workLeft = 0;
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        if ((placed >> op & 1) != 0) {
          done = Math.max(done, end[op]);
          continue;
        }
        long ready = Math.max(now, ready(placed, op));
        long from = problem.isAnyOrder(job) ? ready : Math.max(ready, done);
        long soonest = Long.MAX_VALUE;
        for (int on = 0; on < length[op].length; on++) {
          soonest = Math.min(soonest, Math.max(from, free(op, on)) + length[op][on]);
        }
        workLeft += length[op][0];
        done = Math.max(done, Math.max(soonest, now + workLeft));
      }
      if (done > problem.deadline(job)) {
        return false;
      }
      value = objective.combine(value, objective.cost(problem, job, done));
    }
    return value < incumbent.upperBound();
  }
}
