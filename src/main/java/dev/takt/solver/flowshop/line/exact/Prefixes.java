package dev.takt.solver.flowshop.line.exact;

import dev.takt.problem.Objective;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.line.Line;
import dev.takt.store.NumberBlock;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way to make all open prefixes of one set of jobs from those that lack one of them. A
 * prefix is a row of longs: its cost, its bound, its last job, a bit for each job that may follow,
 * its state, and its jobs in order.
 *
 * <p>One prefix dominates another if its cost, plus the weight that is left times its largest lag
 * on any machine, is no greater. Under a maximum or tardy-jobs it may not lag at all, and with
 * setups both must end with the same job.
 */
final class Prefixes {
  private static final int COST = 0;
  private static final int BOUND = 1;
  private static final int LAST = 2;
  private static final int NEXT = 3;

  /** The length of a row. */
  final int row;

  /** The prefixes that were bounded. */
  long nodes;

  /** Whether groups say what has dominated what. */
  boolean records;

  private final NumberBlock covers = new NumberBlock();
  private final Line line;
  private final Incumbent incumbent;
  private final Remainder rest;
  private final Packing states;
  private final Packing orders;
  private final Front front;
  private final long[] state;

  /** Whether a lag costs each later job at most its weight for each tick. */
  private final boolean mayLag;

  /** Whether a lead on all machines makes every later job that much cheaper. */
  private final boolean leadPays;

  private long[] found = new long[0];
  private long[] kept = new long[0];
  private int keptLength;

  Prefixes(Line line, Incumbent incumbent) {
    this.line = line;
    this.incumbent = incumbent;
    rest = new Remainder(line);
    states = new Packing(NEXT + rest.next.length, line.machines, line.problem.horizon());
    orders = new Packing(states.end, line.jobs, line.jobs);
    row = orders.end;
    state = new long[line.machines];
    mayLag =
        line.objective == Objective.TOTAL_COMPLETION || line.objective == Objective.TOTAL_TARDINESS;
    leadPays = line.objective == Objective.TOTAL_COMPLETION && !line.problem.shape().hasReleases();
    front = new Front(line.machines + (leadPays ? 0 : 1));
  }

  /** The empty prefix. */
  Level.Group root() {
    kept = new long[row];
    keptLength = row;
    rest.of(new BitSet());
    kept[COST] = line.objective.noCost();
    kept[LAST] = -1;
    kept[BOUND] = rest.bound(kept[COST], new long[line.machines], -1, incumbent.upperBound(), null);
    System.arraycopy(rest.next, 0, kept, NEXT, rest.next.length);
    return group(new BitSet());
  }

  /**
   * Null if no prefix of the set is open. Takes the lowest job that leads to it. Offers the orders
   * if it has all jobs.
   */
  Level.@Nullable Group of(BitSet set, int first, Level shorter, @Nullable Finishes finishes) {
    int depth = set.cardinality() - 1;
    if (depth + 1 < line.jobs) {
      rest.of(set);
    }
    keptLength = 0;
    long upper = incumbent.upperBound();
    for (int job = first; job >= 0; job = set.nextSetBit(job + 1)) {
      Level.Group group = shorter.before(set, job);
      if (group == null) {
        continue;
      }
      long[] parents = group.rows();
      for (int at = 0; at < parents.length; at += row) {
        if ((parents[at + NEXT + (job >> 6)] >>> job & 1) == 1) {
          extend(parents, at, job, depth, upper, finishes);
        }
      }
      if (line.setup.length > 0) {
        keepUndominated();
      }
    }
    keepUndominated();
    return keptLength == 0 ? null : group((BitSet) set.clone());
  }

  private void extend(
      long[] parents, int at, int job, int depth, long upper, @Nullable Finishes finishes) {
    nodes++;
    Objective objective = line.objective;
    states.read(parents, at, state);
    long end = line.append(state, (int) parents[at + LAST], job);
    long cost = objective.combine(parents[at + COST], objective.cost(line.problem, job, end));
    boolean isWhole = depth + 1 == line.jobs;
    long bound =
        isWhole
            ? cost
            : Math.max(parents[at + BOUND], rest.bound(cost, state, job, upper, finishes));
    if (bound >= upper) {
      return;
    }
    int to = front.count * row;
    found = LongArrays.grow(found, to + row);
    System.arraycopy(parents, at, found, to, row);
    orders.set(found, to, depth, job);
    if (isWhole) {
      offer(to);
      return;
    }
    // No better order behind it is below its bound, so under a maximum that is as good as its cost.
    found[to + COST] = objective.isSum() ? cost : bound;
    found[to + BOUND] = bound;
    found[to + LAST] = job;
    System.arraycopy(rest.next, 0, found, to + NEXT, rest.next.length);
    states.write(state, found, to);
    addPoint(found[to + COST]);
  }

  private void offer(int at) {
    long[] order = new long[line.jobs];
    orders.read(found, at, order);
    line.offer(Arrays.stream(order).mapToInt(Math::toIntExact).toArray(), incumbent, LineTree.NAME);
  }

  /** In these coordinates, to dominate is to be nowhere above. */
  private void addPoint(long cost) {
    int at = front.add();
    for (int k = 0; k < state.length; k++) {
      front.points[at + k] = mayLag ? cost + rest.weight * state[k] : state[k];
    }
    if (!leadPays) {
      front.points[at + state.length] = cost;
    }
  }

  private void keepUndominated() {
    int points = front.count;
    int count = front.sift();
    if (records) {
      covers.clear();
      covers.add(count);
      for (int point = 0; point < points; point++) {
        covers.add(front.covers[point]);
      }
    }
    kept = LongArrays.grow(kept, keptLength + count * row);
    for (int i = 0; i < count; i++, keptLength += row) {
      System.arraycopy(found, front.kept[i] * row, kept, keptLength, row);
    }
  }

  private Level.Group group(BitSet set) {
    long bound = Incumbent.INFINITE;
    long[] next = new long[rest.next.length];
    for (int at = 0; at < keptLength; at += row) {
      bound = Math.min(bound, kept[at + BOUND]);
      for (int word = 0; word < next.length; word++) {
        next[word] |= kept[at + NEXT + word];
      }
    }
    return new Level.Group(
        set,
        Arrays.copyOf(kept, keptLength),
        BitSet.valueOf(next),
        bound,
        covers.copy(0, covers.size()));
  }
}
