package dev.takt.timing;

import dev.takt.factory.WorkingTime;
import dev.takt.model.Choices;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Computes the earliest starts that keep a valid schedule's choices and {@link Orderings}. Every
 * rule only pushes starts later, so raising them from 0 ends at the least solution, and the given
 * schedule is a ceiling. Starts are revisited in the given order, so N operations mostly cost O(N
 * log N).
 */
public final class LeftShift {
  private static final int SWEEPS = 16;

  private final Timetable given;
  private final ProblemTiming problem;
  private final long refinement;
  private final Orderings orders;
  private final int count;

  // By node.
  final long[] start;
  private final int[] rank;

  /** By node: the one that raised its start last, or -1. */
  private final int[] cause;

  private final BitSet raised = new BitSet();

  /** The starts will be in the problem's ticks, each of which is so many of the schedule's. */
  public LeftShift(Timetable given, ProblemTiming problem, long refinement) {
    this.given = given;
    this.problem = problem;
    this.refinement = refinement;
    orders = new Orderings(given);
    count = problem.operations();
    start = new long[orders.firstArc.length];
    cause = JobLinks.none(start.length);
    rank = new int[start.length];
    for (int i = 0; i < orders.byTime.length; i++) {
      rank[orders.byTime[i]] = i;
    }
  }

  /**
   * Finds the starts, and returns -1 or else an operation that would have to start later. With
   * pauses and maximum waits, starts between ticks can do what none on ticks can.
   */
  public int run() {
    for (int node : orders.byTime) {
      if (node >= count) {
        raise(node, 0);
      } else if (!given.isRejected(problem.job(node))) {
        long setup = orders.previous[node] < 0 ? afterSetup(node, 0) : 0;
        long supplied = orders.supplied.length == 0 ? 0 : coarse(orders.supplied[node]);
        raise(node, Math.max(problem.earliestStart(node), Math.max(setup, supplied)));
      }
    }
    for (int at = raised.nextSetBit(0); at >= 0; at = raised.nextSetBit(at)) {
      int node = orders.byTime[at];
      raised.clear(at);
      if (start[node] > coarse(orders.start(node))) {
        return node % count;
      }
      long end = start[node] + elapsed(node);
      for (int arc = orders.firstArc[node]; arc >= 0; arc = orders.nextArc.getInt(arc)) {
        int to = orders.targets.getInt(arc);
        long least = leastStart(arc, node, end, to);
        if (least > start[to]) {
          raise(to, least);
          cause[to] = node;
          at = Math.min(at, rank[to]);
        }
      }
    }
    return -1;
  }

  /** After {@link #run}: the starts by operation. */
  public long[] starts() {
    return start.length == count ? start : Arrays.copyOf(start, count);
  }

  /** After {@link #run}: the given choices, with the new starts of setups. */
  public Choices choices() {
    if (start.length == count) {
      return given.choices;
    }
    Choices choices = given.choices();
    Arrays.setAll(
        choices.setupStart, op -> orders.entry(op) == op ? Choices.JUST_BEFORE : start[count + op]);
    return choices;
  }

  /**
   * After {@link #run}: the operation, the one that holds it up, and so on back. One that blocks a
   * machine on the way is among them.
   */
  public BitSet causesOf(int last) {
    BitSet seen = new BitSet();
    BitSet path = new BitSet();
    for (int node = last; node >= 0 && !seen.get(node); node = cause[node]) {
      seen.set(node);
      path.set(node % count);
      int before = orders.previous[node % count];
      if (before >= 0
          && cause[node] >= 0
          && problem.blocks(before)
          && problem.job(before) == problem.job(cause[node] % count)) {
        path.set(before);
      }
    }
    return path;
  }

  long elapsed(int node) {
    return node < count
        ? problem.end(node, hours(node), length(node), start[node]) - start[node]
        : length(node);
  }

  /** After {@link #run}: the arcs, with the elapsed times that the nodes have now. */
  void stateLags(TimeCosts costs) {
    for (int node : orders.byTime) {
      long end = start[node] + elapsed(node);
      for (int arc = orders.firstArc[node]; arc >= 0; arc = orders.nextArc.getInt(arc)) {
        int to = orders.targets.getInt(arc);
        costs.lag(node, to, leastStart(arc, node, end, to) - start[node]);
      }
    }
  }

  /**
   * After {@link #run}: moves to the latest starts that keep all rules and pass none of these. If a
   * few sweeps do not find them, the starts stay.
   */
  void approach(long[] wanted) {
    long[] earliest = start.clone();
    System.arraycopy(wanted, 0, start, 0, start.length);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      boolean moved = false;
      for (int at = orders.byTime.length - 1; at >= 0; at--) {
        int node = orders.byTime[at];
        long high = start[node];
        long low = high == earliest[node] || fits(node, high, high) ? high : earliest[node];
        moved |= low < high;
        for (long most = high; low < high; ) {
          long middle = high - (high - low) / 2;
          if (fits(node, middle, most)) {
            low = middle;
          } else {
            high = middle - 1;
          }
        }
        start[node] = low;
      }
      if (!moved) {
        return;
      }
    }
    System.arraycopy(earliest, 0, start, 0, start.length);
  }

  /** Whether the node's first start from this time on is by that one, and holds up no other. */
  private boolean fits(int node, long time, long most) {
    raise(node, time);
    if (start[node] > most) {
      return false;
    }
    long end = start[node] + elapsed(node);
    for (int arc = orders.firstArc[node]; arc >= 0; arc = orders.nextArc.getInt(arc)) {
      int to = orders.targets.getInt(arc);
      if (leastStart(arc, node, end, to) > start[to]) {
        return false;
      }
    }
    return true;
  }

  private long leastStart(int arc, int from, long end, int to) {
    long lag = orders.lags.isEmpty() ? 0 : coarse(orders.lags.get(arc));
    return switch (orders.arcs.get(arc)) {
      case AFTER_START -> start[from] + lag;
      case AFTER_END -> end + lag;
      case ENDS_AFTER_START -> problem.startToEndFrom(to, hours(to), length(to), start[from] + lag);
      case ENDS_AFTER_END -> problem.startToEndFrom(to, hours(to), length(to), end + lag);
      case AFTER_WAIT -> end + problem.minWait(to);
      case AFTER_FIRST_LOT ->
          problem.end(from, hours(from), length(from) / problem.lots(to), start[from])
              + problem.minWait(to);
      case LAST_LOT_AFTER_END ->
          problem.startToLastLotFrom(to, hours(to), length(to), end + problem.minWait(to));
      case SETUP_AFTER_START -> afterSetup(to, start[from]);
      case SETUP_AFTER_END -> afterSetup(to, end);
    };
  }

  private void raise(int node, long least) {
    start[node] =
        node < count
            ? problem.nextStart(node, hours(node), length(node), least)
            : hours(node).fit(least, length(node));
    raised.set(rank[node]);
  }

  private long afterSetup(int op, long free) {
    return problem
        .workingTime(problem.stage(op), given.machine[op])
        .after(free, coarse(orders.setup(op)));
  }

  private long length(int node) {
    return coarse(node < count ? given.duration(node) : orders.setup(node - count));
  }

  private WorkingTime hours(int node) {
    if (node < count) {
      return problem.workingTime(node, given.machine[node], given.choices);
    }
    int op = node - count;
    return problem.workingTime(
        problem.stage(op),
        given.machine[op],
        problem.setupNeeds(problem.stage(op)),
        given.choices.setupMembers(op));
  }

  private long coarse(long ticks) {
    return refinement == 1 ? ticks : ticks / refinement;
  }
}
