package dev.takt.timing;

import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Computes the earliest starts that keep a valid schedule's machines and orders. Resources keep an
 * order too: each operation takes its units from some that have ended. Every rule only pushes
 * starts later, so raising them from 0 ends at the least solution, and the given schedule is a
 * ceiling. Starts are revisited in the given order, so N operations mostly cost O(N log N).
 */
public final class LeftShift {
  /** How an arc's second operation follows from its first. */
  private enum Arc {
    AFTER_START,
    AFTER_END,
    AFTER_WAIT,
    SETUP_AFTER_START,
    SETUP_AFTER_END,
    ENDS_IN_TIME
  }

  /** By operation. */
  public final long[] start;

  private final Timetable given;
  private final ProblemTiming problem;
  private final long refinement;
  private final int[] byTime;
  private final int[] rank;
  private final int[] previous;

  /** By operation: the one that raised its start last, or -1. */
  private final int[] cause;

  private final BitSet raised = new BitSet();

  // Each operation's arcs are a linked list.
  private final int[] firstArc;
  private final IntArrayList nextArc;
  private final IntArrayList targets;
  private final List<Arc> arcs;

  /** The starts will be in the problem's ticks, each of which is so many of the schedule's. */
  public LeftShift(Timetable given, ProblemTiming problem, long refinement) {
    this.given = given;
    this.problem = problem;
    this.refinement = refinement;
    JobLinks links = new JobLinks(given);
    byTime = links.byTime;
    start = new long[byTime.length];
    firstArc = JobLinks.none(byTime.length);
    nextArc = new IntArrayList(2 * start.length);
    targets = new IntArrayList(2 * start.length);
    arcs = new ArrayList<>(2 * start.length);
    cause = JobLinks.none(byTime.length);
    rank = new int[byTime.length];
    for (int i = 0; i < rank.length; i++) {
      rank[byTime[i]] = i;
    }
    previous = given.previousOnMachine(byTime);
    link(links);
  }

  /**
   * Fills in the starts, and returns -1 or else an operation that would have to start later. With
   * pauses and maximum waits, starts between ticks can do what none on ticks can.
   */
  public int run() {
    for (int op = 0; op < start.length; op++) {
      long setup = previous[op] < 0 && isBusy(op) ? afterSetup(op, 0) : 0;
      raise(op, Math.max(problem.earliestStart(op), setup));
    }
    for (int at = 0; at >= 0; at = raised.nextSetBit(at)) {
      int op = byTime[at];
      raised.clear(at);
      if (start[op] > (refinement == 1 ? given.start[op] : given.start[op] / refinement)) {
        return op;
      }
      long end = problem.end(op, given.machine[op], start[op]);
      for (int arc = firstArc[op]; arc >= 0; arc = nextArc.getInt(arc)) {
        int to = targets.getInt(arc);
        long least =
            switch (arcs.get(arc)) {
              case AFTER_START -> start[op];
              case AFTER_END -> end;
              case AFTER_WAIT -> end + problem.minWait(to);
              case SETUP_AFTER_START -> afterSetup(to, start[op]);
              case SETUP_AFTER_END -> afterSetup(to, end);
              case ENDS_IN_TIME ->
                  problem.startToEndFrom(to, given.machine[to], start[op] - problem.maxWait(op));
            };
        if (least > start[to]) {
          raise(to, least);
          cause[to] = op;
          at = Math.min(at, rank[to]);
        }
      }
    }
    return -1;
  }

  /**
   * After {@link #run}: the operation, the one that holds it up, and so on back. One that blocks a
   * machine on the way is among them.
   */
  public BitSet causesOf(int last) {
    BitSet path = new BitSet();
    BitSet blockers = new BitSet();
    for (int op = last; op >= 0 && !path.get(op); op = cause[op]) {
      path.set(op);
      if (previous[op] >= 0
          && cause[op] >= 0
          && problem.blocks(previous[op])
          && problem.job(previous[op]) == problem.job(cause[op])) {
        blockers.set(previous[op]);
      }
    }
    path.or(blockers);
    return path;
  }

  private void raise(int op, long least) {
    start[op] = problem.nextStart(op, given.machine[op], least);
    raised.set(rank[op]);
  }

  private long afterSetup(int op, long free) {
    return problem.afterSetup(previous[op], op, given.machine[op], free);
  }

  private void link(JobLinks links) {
    for (int op = 0; op < start.length; op++) {
      if (links.previous[op] >= 0) {
        add(links.previous[op], op, Arc.AFTER_WAIT);
        if (problem.maxWait(op) != ProblemData.FREE) {
          add(op, links.previous[op], Arc.ENDS_IN_TIME);
        }
      }
      int before = previous[op];
      if (before >= 0 && problem.blocks(before) && links.next[before] >= 0) {
        add(links.next[before], op, Arc.SETUP_AFTER_START);
      } else if (before >= 0) {
        add(before, op, Arc.SETUP_AFTER_END);
      }
      if (links.ahead[op] >= 0 && links.ahead[op] != before) {
        boolean atEnd = CommonOrder.passesAtEnd(problem, op);
        add(links.ahead[op], op, atEnd ? Arc.AFTER_END : Arc.AFTER_START);
      }
    }
    for (int job = 0; job < problem.jobs(); job++) {
      for (int other : problem.after(job)) {
        add(links.last[other], links.first[job], Arc.AFTER_END);
      }
      for (int other : problem.excludes(job)) {
        linkRivals(job, other);
      }
    }
    if (problem.resources() > 0) {
      linkResources();
    }
  }

  private void linkRivals(int job, int other) {
    for (int a = problem.firstOperation(job); a < problem.endOperation(job); a++) {
      for (int b = problem.firstOperation(other); b < problem.endOperation(other); b++) {
        if (rank[a] < rank[b] && isBusy(a) && isBusy(b)) {
          add(a, b, Arc.AFTER_END);
        }
      }
    }
  }

  /** The units that have been free longest are taken first. */
  private void linkResources() {
    record Units(long free, int holder, int amount) {}
    List<PriorityQueue<Units>> pools = new ArrayList<>();
    for (int resource = 0; resource < problem.resources(); resource++) {
      pools.add(new PriorityQueue<>(Comparator.comparingLong(Units::free)));
      pools.get(resource).add(new Units(-1, -1, problem.capacity(resource)));
    }
    for (int op : byTime) {
      for (int i = 0; i < problem.needs(op) && isBusy(op); i++) {
        PriorityQueue<Units> pool = pools.get(problem.neededResource(op, i));
        for (int lacking = problem.neededAmount(op, i); lacking > 0; ) {
          Units units = pool.remove();
          if (units.holder >= 0) {
            add(units.holder, op, Arc.AFTER_END);
          }
          if (units.amount > lacking) {
            pool.add(new Units(units.free, units.holder, units.amount - lacking));
          }
          lacking -= units.amount;
        }
        pool.add(new Units(given.end(op), op, problem.neededAmount(op, i)));
      }
    }
  }

  private boolean isBusy(int op) {
    return problem.duration(op, given.machine[op]) > 0;
  }

  private void add(int from, int to, Arc arc) {
    nextArc.add(firstArc[from]);
    firstArc[from] = targets.size();
    targets.add(to);
    arcs.add(arc);
  }
}
