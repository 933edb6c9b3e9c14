package dev.takt.classic;

import dev.takt.arrays.MinTree;
import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The search of {@link YalaouiChu}, over lists whose next job takes the machine that frees first.
 * Jobs are numbered by length, then due date, and lists are visited in lexicographic order. Every
 * rule spares the first optimal list in that order, which makes them safe together.
 */
final class TardinessTree {
  /** The ways to prune, which tests switch on one at a time. */
  enum Rule {
    BOUND,
    SAME_START,
    SHORTER_LATE,
    SHORTER_EARLY,
    LONGER_LATE,
    MEMORY
  }

  private static final int MEMORY_WORDS = 1 << 22;
  private static final int WORDS_PER_SET = 12;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Budget budget;
  private final Set<Rule> rules;
  private final int jobs;
  private final int machines;
  private final int[] original;
  private final int[] byDue;
  private final long[] time;
  private final long[] due;
  private final int[] list;

  /** At each depth, when the machines are free, ascending. */
  private final long[][] free;

  private final long[] prefix;
  private final int[] shifted;
  private final int[] whole;
  private final Long2ObjectOpenHashMap<LongArrayList> seen = new Long2ObjectOpenHashMap<>();
  private int words;

  TardinessTree(Problem problem, Incumbent incumbent, Budget budget, Set<Rule> rules) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.budget = budget;
    this.rules = rules;
    original = IntStream.range(0, problem.jobs()).filter(job -> problem.work(job) > 0).toArray();
    IntArrays.mergeSort(
        original,
        (a, b) ->
            problem.work(a) != problem.work(b)
                ? Long.compare(problem.work(a), problem.work(b))
                : Long.compare(problem.due(a), problem.due(b)));
    jobs = original.length;
    machines = Math.max(1, Math.min(jobs, problem.machines(0)));
    time = Arrays.stream(original).mapToLong(problem::shortestDuration).toArray();
    due =
        Arrays.stream(original)
            .mapToLong(job -> Math.min(problem.due(job), problem.horizon()))
            .toArray();
    byDue = Orders.by(jobs, job -> due[job]);
    list = new int[jobs];
    free = new long[jobs + 1][machines];
    prefix = new long[jobs + 1];
    shifted = new int[machines];
    whole = new int[machines];
  }

  void run(String source) {
    long overdue = 0;
    for (int job = 0; job < problem.jobs(); job++) {
      overdue += problem.work(job) == 0 ? Math.max(0, -problem.due(job)) : 0;
    }
    long all = jobs == 0 ? 0 : -1L >>> -jobs;
    if (rules.contains(Rule.BOUND)) {
      incumbent.offerBound((overdue + bound(all, free[0])) * problem.weight(0), source);
    }
    if (visit(0, all, overdue, source)) {
      incumbent.offerBound(incumbent.upperBound(), source);
    }
  }

  /** False if the search was stopped. */
  private boolean visit(int depth, long left, long cost, String source) {
    if (budget.isSpent() || incumbent.isClosed()) {
      return false;
    }
    budget.spend(1);
    incumbent.addNodes(1);
    long[] now = free[depth];
    long bound = cost + (rules.contains(Rule.BOUND) ? bound(left, now) : 0);
    if (bound * problem.weight(0) >= incumbent.upperBound()
        || (rules.contains(Rule.MEMORY) && isBeaten(left, cost, now))) {
      return true;
    }
    if (left == 0) {
      incumbent.offer(schedule(), source);
    }
    boolean tied = rules.contains(Rule.SAME_START) && depth > 0 && free[depth - 1][0] == now[0];
    for (int job = tied ? list[depth - 1] : 0; job < jobs; job++) {
      if (!KovalyovXuNodes.has(left, job) || isDominated(job, left, now)) {
        continue;
      }
      list[depth] = job;
      long end = now[0] + time[job];
      long[] next = free[depth + 1];
      System.arraycopy(now, 0, next, 0, machines);
      next[0] = end;
      Arrays.sort(next);
      if (!visit(depth + 1, left ^ (1L << job), cost + Math.max(0, end - due[job]), source)) {
        return false;
      }
    }
    return true;
  }

  /** Theorems 2 to 4: swapping i with some j that is left gives a better or an earlier list. */
  private boolean isDominated(int i, long left, long[] now) {
    long most = Math.min(Long.bitCount(left), jobs - machines + 1);
    long gap = machines == 1 ? 1L << 62 : now[1] - now[0];
    long room = Math.min(gap, due[i] - now[0] - time[i]);
    long shortest = time[Long.numberOfTrailingZeros(left)];
    for (long rest = left ^ (1L << i); rest != 0; rest &= rest - 1) {
      int j = Long.numberOfTrailingZeros(rest);
      long saved = time[i] - time[j];
      long slack = due[j] - now[0] - time[j];
      if (j < i) {
        if ((rules.contains(Rule.SHORTER_LATE) && slack <= 0 && saved * most <= room)
            || (rules.contains(Rule.SHORTER_EARLY)
                && slack >= 0
                && saved * most <= Math.min(due[i] - due[j] - saved, gap - slack))) {
          return true;
        }
      } else if (rules.contains(Rule.LONGER_LATE)
          && -saved <= shortest
          && slack <= 0
          && now[0] + time[j] <= due[i]
          && -saved * (most - 1) < room) {
        return true;
      }
    }
    return false;
  }

  /** Theorem 5: an earlier list of the same jobs saved more than its later machines can lose. */
  private boolean isBeaten(long left, long cost, long[] now) {
    LongArrayList states = seen.get(left);
    for (int at = 0; states != null && at < states.size(); at += machines + 1) {
      long delay = 0;
      for (int k = 0; k < machines; k++) {
        delay = Math.max(delay, states.getLong(at + 1 + k) - now[k]);
      }
      if (Long.bitCount(left) * delay <= cost - states.getLong(at)) {
        return true;
      }
    }
    if (words < MEMORY_WORDS) {
      if (states == null) {
        states = new LongArrayList(machines + 1);
        seen.put(left, states);
        words += WORDS_PER_SET;
      }
      states.add(cost);
      states.addElements(states.size(), now);
      words += machines + 1;
    }
    return false;
  }

  /**
   * Matches due dates, ascending, with the largest of three bounds on the next end: MSPTL from the
   * first free time, the whole SPT list on each machine from its own, and the evenly spread load.
   */
  private long bound(long left, long[] now) {
    int count = 0;
    for (long rest = left; rest != 0; rest &= rest - 1) {
      prefix[count + 1] = prefix[count] + time[Long.numberOfTrailingZeros(rest)];
      count++;
    }
    Arrays.fill(shifted, 0);
    Arrays.fill(whole, 0);
    long sum = 0;
    int rank = 0;
    for (int job : byDue) {
      if (!KovalyovXuNodes.has(left, job)) {
        continue;
      }
      rank++;
      long msptl = Long.MAX_VALUE;
      long spt = Long.MAX_VALUE;
      long spread = Long.MAX_VALUE;
      long load = prefix[rank];
      int a = 0;
      int b = 0;
      for (int k = 0; k < machines; k++) {
        if (k + shifted[k] < count && prefix[k + shifted[k] + 1] - prefix[k] < msptl) {
          msptl = prefix[k + shifted[k] + 1] - prefix[k];
          a = k;
        }
        if (now[k] + prefix[whole[k] + 1] < spt) {
          spt = now[k] + prefix[whole[k] + 1];
          b = k;
        }
        load += now[k];
        spread = Math.min(spread, (load + k) / (k + 1));
      }
      shifted[a]++;
      whole[b]++;
      sum += Math.max(0, Math.max(now[0] + msptl, Math.max(spt, spread)) - due[job]);
    }
    return sum;
  }

  private Schedule schedule() {
    long[] start = new long[problem.jobs()];
    int[] machine = new int[problem.jobs()];
    MinTree ends = MinTree.zeros(machines);
    for (int job : list) {
      start[original[job]] = ends.min();
      machine[original[job]] = ends.replaceMin(ends.min() + time[job]);
    }
    return Schedule.of(problem, start, machine);
  }
}
