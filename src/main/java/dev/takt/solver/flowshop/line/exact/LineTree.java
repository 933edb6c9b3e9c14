package dev.takt.solver.flowshop.line.exact;

import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Parameters;
import dev.takt.solver.flowshop.line.Line;
import dev.takt.solver.flowshop.line.LineMethod;
import dev.takt.solver.flowshop.line.LineNeh;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound on job orders for any objective. Exact, in integers. It fixes jobs from the
 * front, level by level, so that all {@link Prefixes} of one set of jobs meet and only the
 * undominated go on. Where a level would not fit in memory, it is made and searched in parts. A
 * node costs O(nm), and a unit of work is one node.
 *
 * <p>Where jobs may pass each other it finds the best job order and offers no bound.
 */
public final class LineTree extends LineMethod {
  static final String NAME = "bnb";

  /** From so many prefixes in a level on, a table of {@link Finishes} pays. */
  private static final int MANY_PREFIXES = 5000;

  /** All levels together take about so many times what one may. */
  private static final int ROOMS = 3;

  // A dive follows each such growth of the levels, and has about one such part of its level's sets.
  private static final int DIVE_GROWTH = 3;
  private static final int DIVE_SHARE = 8;

  private static final int SETS_PER_THREAD = 16;

  public LineTree() {
    super(
        Kind.EXACT,
        NAME,
        "branch-and-bound on job orders",
        Parameters.NONE.whole("memory", 1 << 20, 1, 1 << 20));
  }

  @Override
  protected void solve(Line line, Incumbent incumbent, Budget budget) {
    LineNeh.start(line, incumbent, budget, NAME);
    if (!Line.ordersSuffice(line.problem)) {
      incumbent.note(
          "Jobs may pass each other here, and bnb searches only common job orders, so it proves nothing.");
    }
    long bytes =
        Math.min((long) settings().getInt("memory") << 20, Runtime.getRuntime().maxMemory() / 2);
    new Run(line, incumbent, budget, bytes / Long.BYTES / ROOMS, MANY_PREFIXES).prove();
  }

  /** One search. */
  static final class Run {
    private final Line line;
    private final Incumbent incumbent;
    private final Budget budget;
    private final List<Prefixes> workers;
    private final int row;
    private final long room;
    private final int many;
    private final boolean proves;

    /** The levels, or parts of them, that are not wholly extended, the deepest last. */
    private final Deque<Level> waiting = new ArrayDeque<>();

    private @Nullable Finishes finishes;

    /** The size of the level that the last dive began at. */
    private long dived;

    /** Takes the longs that a level may have, and the prefixes from which on the table is made. */
    Run(Line line, Incumbent incumbent, Budget budget, long room, int many) {
      this.many = many;
      this.line = line;
      this.incumbent = incumbent;
      this.budget = budget;
      this.room = room;
      workers =
          Stream.generate(() -> new Prefixes(line, incumbent)).limit(budget.threads()).toList();
      row = workers.get(0).row;
      proves = Line.ordersSuffice(line.problem);
    }

    /** Has all groups made with their covers from now on, and returns the first. */
    Level.Group record() {
      workers.forEach(worker -> worker.records = true);
      return workers.get(0).root();
    }

    void prove() {
      waiting.add(new Level(List.of(workers.get(0).root())));
      while (true) {
        if (proves) {
          incumbent.offerBound(
              waiting.stream()
                  .mapToLong(level -> level.bound)
                  .reduce(incumbent.upperBound(), Math::min),
              NAME);
        }
        if (waiting.isEmpty() || budget.isSpent() || incumbent.isClosed()) {
          return;
        }
        Level level = waiting.removeLast();
        if (finishes == null && level.size > (long) many * row && Finishes.suits(line)) {
          finishes = Finishes.of(line, budget);
        }
        if (level.size > DIVE_GROWTH * dived && level.groups.size() >= 4 * DIVE_SHARE * line.jobs) {
          dived = level.size;
          dive(level.groups, level.groups.size() / (DIVE_SHARE * line.jobs));
        }
        // The more waits, the less a level may take, so that all together stay within a few rooms.
        long held = waiting.stream().mapToLong(each -> each.size).sum();
        List<Level.Group> made = expand(level, Math.max(room / line.jobs, room - held / 2));
        if (level.done < level.groups.size()) {
          waiting.add(level);
        }
        if (!made.isEmpty()) {
          waiting.add(new Level(made));
        }
      }
    }

    /**
     * Follows only so many groups, those with the least bounds, for a better order to prune with.
     */
    private void dive(List<Level.Group> groups, int width) {
      while (!groups.isEmpty()) {
        groups =
            expand(
                new Level(
                    groups.stream()
                        .sorted(Comparator.comparingLong(Level.Group::bound))
                        .limit(width)
                        .toList()),
                room / line.jobs);
      }
    }

    /**
     * Extends the level's next groups until what they make passes that size. Makes nothing if the
     * budget ends.
     */
    List<Level.Group> expand(Level level, long limit) {
      Map<Integer, List<Level.Group>> made = new ConcurrentSkipListMap<>();
      AtomicInteger next = new AtomicInteger(level.done);
      AtomicLong size = new AtomicLong();
      int count = level.groups.size();
      Workers.run(
          Math.min(workers.size(), 1 + (count - level.done) / SETS_PER_THREAD),
          budget,
          thread -> {
            while (size.get() <= limit) {
              int index = next.getAndIncrement();
              List<Level.Group> groups =
                  index < count
                      ? extend(workers.get(thread), level, level.groups.get(index))
                      : null;
              if (groups == null) {
                return;
              }
              made.put(index, groups);
              size.addAndGet(groups.stream().mapToLong(Level.Group::size).sum());
            }
          });
      if (made.size() < Math.min(count, next.get()) - level.done) {
        return List.of();
      }
      level.done += made.size();
      return made.values().stream().flatMap(List::stream).toList();
    }

    /** The groups to whose sets this one is the first way. Null if the budget ends. */
    private @Nullable List<Level.Group> extend(Prefixes worker, Level level, Level.Group group) {
      List<Level.Group> made = new ArrayList<>();
      BitSet set = (BitSet) group.set().clone();
      for (int job = group.next().nextSetBit(0); job >= 0; job = group.next().nextSetBit(job + 1)) {
        set.set(job);
        if (level.isFirstWay(set, job)) {
          if (budget.isSpent()) {
            return null;
          }
          Level.Group longer = worker.of(set, job, level, finishes);
          if (longer != null) {
            made.add(longer);
          }
          budget.spend(worker.nodes);
          incumbent.addNodes(worker.nodes);
          worker.nodes = 0;
        }
        set.clear(job);
      }
      return made;
    }
  }
}
