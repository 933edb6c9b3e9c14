package dev.takt.bounds;

import dev.takt.arrays.Heap;
import dev.takt.arrays.Orders;
import dev.takt.factory.WorkingTime;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.solver.Operations;
import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntToLongFunction;

/**
 * A lower bound for a factory, from the load on one {@link Pool} at a time: a set of machines with
 * the operations that have no others, or a resource with its users. It counts working time and
 * {@link LeastSetups}. O(N log N) for each pool of N operations.
 *
 * <p>A maximum gets the best of least head, load and least tail. A sum is cut into layers of equal
 * weight. In each, the earliest possible ends are matched with the sorted due dates or, for
 * tardy-jobs, the rule of Moore and Hodgson (Moore 1968) counts the late jobs.
 */
final class LoadBound {
  /** Of a stage's sets of machines, those with the most work are tried. */
  private static final int MOST_SETS = 24;

  private static final int MOST_LAYERS = 6;

  private final Problem problem;
  private final Windows windows;
  private final long[] rest;
  private final long[] tails;
  private final long least;
  private final BooleanSupplier stop;
  private long best;

  /** The operations of a pool, with the work of each. */
  private record Load(IntList ops, IntToLongFunction work, Pool pool, LeastSetups setups) {}

  private LoadBound(Problem problem, Windows windows, long[] rest, BooleanSupplier stop) {
    this.stop = stop;
    this.problem = problem;
    this.windows = windows;
    this.rest = rest;
    tails =
        JobChains.tails(
            problem, JobChains.lengths(problem), job -> problem.objective().target(problem, job));
    least = windows.leastObjective();
    best = least;
  }

  /** Takes windows that are not empty, and {@link JobChains#rests}. */
  static long of(Problem problem, Windows windows, long[] rest, BooleanSupplier stop) {
    LoadBound bound = new LoadBound(problem, windows, rest, stop);
    int[][] stages = Operations.byStage(problem);
    for (int stage = 0; stage < stages.length && !stop.getAsBoolean(); stage++) {
      bound.addStage(stage, stages[stage]);
    }
    bound.addResources();
    return bound.best;
  }

  private void addStage(int stage, int[] ops) {
    boolean batches = problem.batches(stage);
    LeastSetups setups = new LeastSetups(problem, batches ? new int[0] : ops);
    BitSet all = new BitSet();
    all.set(0, problem.usefulMachines(stage));
    Map<BitSet, IntArrayList> bySet = new LinkedHashMap<>();
    for (int op : ops) {
      if (problem.shortestDuration(op) > 0) {
        boolean any = problem.options(op) == problem.machines(stage);
        BitSet set = any ? all : new BitSet();
        for (int i = 0; !any && i < problem.options(op); i++) {
          set.set(problem.option(op, i));
        }
        bySet.computeIfAbsent(set, unused -> new IntArrayList()).add(op);
      }
    }
    List<BitSet> sets = new ArrayList<>(bySet.keySet());
    long[] loads =
        bySet.values().stream()
            .mapToLong(own -> own.intStream().mapToLong(problem::shortestDuration).sum())
            .toArray();
    Set<BitSet> tried = new LinkedHashSet<>();
    Arrays.stream(Orders.by(loads.length, i -> -loads[i] / sets.get(i).cardinality()))
        .limit(MOST_SETS)
        .forEach(i -> tried.add(sets.get(i)));
    BitSet used = new BitSet();
    sets.forEach(used::or);
    tried.add(used);
    for (BitSet machines : tried) {
      IntArrayList inside = new IntArrayList();
      bySet.forEach(
          (set, own) -> {
            if (set.stream().allMatch(machines::get)) {
              inside.addAll(own);
            }
          });
      inside.sort(null);
      Map<WorkingTime, Long> members = new LinkedHashMap<>();
      machines.stream().forEach(on -> members.merge(problem.workingTime(stage, on), 1L, Long::sum));
      add(
          new Load(
              inside,
              batches ? this::shareOfBatch : problem::shortestDuration,
              new Pool(members, problem.horizon()),
              setups));
    }
  }

  /** The operation's duration times its share of a batch's room, rounded down. */
  private long shareOfBatch(int op) {
    long room = Math.max(1, problem.batchCapacity(problem.stage(op)));
    return BigInteger.valueOf(problem.shortestDuration(op))
        .multiply(BigInteger.valueOf(problem.size(op)))
        .divide(BigInteger.valueOf(room))
        .longValueExact();
  }

  private void addResources() {
    Map<Integer, Int2LongLinkedOpenHashMap> uses = new TreeMap<>();
    for (int op = 0; op < problem.operations(); op++) {
      for (int i = 0; i < problem.needs(op) && problem.shortestDuration(op) > 0; i++) {
        int resource = problem.neededResource(op, i);
        long least = Long.MAX_VALUE;
        for (int mode = 0; mode < problem.modes(op); mode++) {
          long amount = problem.needs(op, mode).get(resource);
          // Less work is a relaxation, and keeps the sums within 64 bits.
          least =
              Math.min(
                  least,
                  amount
                      * Math.min(
                          problem.shortestDuration(op, mode),
                          (1L << 60) / problem.operations() / amount));
        }
        uses.computeIfAbsent(resource, unused -> new Int2LongLinkedOpenHashMap()).put(op, least);
      }
    }
    uses.forEach(
        (resource, work) -> {
          List<WorkingTime> hours =
              work.keySet()
                  .intStream()
                  .map(problem::stage)
                  .distinct()
                  .mapToObj(problem::workingTimes)
                  .flatMap(List::stream)
                  .distinct()
                  .toList();
          WorkingTime open = hours.size() == 1 ? hours.get(0) : WorkingTime.ALWAYS;
          Map<WorkingTime, Long> units = new LinkedHashMap<>();
          problem
              .providers(resource)
              .intStream()
              .filter(member -> problem.capacity(member) > 0)
              .forEach(
                  member ->
                      units.merge(
                          open.and(problem.resourceHours(member)),
                          (long) problem.capacity(member),
                          Long::sum));
          add(
              new Load(
                  new IntArrayList(work.keySet()),
                  work::get,
                  new Pool(units, problem.horizon()),
                  new LeastSetups(problem, new int[0])));
        });
  }

  private void add(Load load) {
    if (load.ops.isEmpty() || load.pool.size == 0 || stop.getAsBoolean()) {
      return;
    } else if (problem.objective().isSum()) {
      best = Math.max(best, least + sumGain(load));
      return;
    }
    int[] ops =
        load.ops.intStream().filter(op -> tails[problem.job(op)] != JobChains.NONE).toArray();
    IntToLongFunction tail = op -> tails[problem.job(op)] + rest[op];
    sweep(load, ops, windows::earliestStart, tail, false);
    sweep(load, ops, tail, tail, false);
    sweep(load, ops, tail, tail, true);
  }

  /** Bounds a maximum by the sets of operations with the largest keys. */
  private void sweep(
      Load load, int[] ops, IntToLongFunction key, IntToLongFunction tailOf, boolean fromZero) {
    LeastSetups.Count setups = load.setups.new Count(load.pool.size, fromZero);
    int stride = load.pool.stride(ops.length);
    long head = fromZero ? 0 : Long.MAX_VALUE;
    long tail = Long.MAX_VALUE;
    long work = 0;
    int left = ops.length;
    for (int i : Orders.by(ops.length, at -> -key.applyAsLong(ops[at]))) {
      head = Math.min(head, windows.earliestStart(ops[i]));
      tail = Math.min(tail, tailOf.applyAsLong(ops[i]));
      work += load.work.applyAsLong(ops[i]);
      setups.add(ops[i]);
      if (--left % stride == 0) {
        best = Math.max(best, load.pool.done(head, work + setups.total) + tail);
      }
    }
  }

  /** What the pool adds to a sum, beyond the cost of every job at its earliest end. */
  private long sumGain(Load load) {
    long[] weights =
        load.ops.intStream().mapToLong(op -> problem.weight(problem.job(op))).sorted().toArray();
    long gain = 0;
    long below = 0;
    for (int layer = 0; layer < MOST_LAYERS; layer++) {
      long weight = weights[(int) ((long) layer * weights.length / MOST_LAYERS)];
      gain += weight > below ? (weight - below) * Math.max(0, layerGain(load, weight)) : 0;
      below = weight;
    }
    return gain;
  }

  /**
   * The same for the jobs of at least that weight, as if it were 1. A job's operations count as
   * one.
   */
  private long layerGain(Load load, long weight) {
    Objective objective = problem.objective();
    LeastSetups.Count setups = load.setups.new Count(load.pool.size, false);
    long[] works = new long[load.ops.size()];
    long[] dates = new long[works.length];
    long head = Long.MAX_VALUE;
    long own = 0;
    int size = 0;
    int previous = -1;
    for (int op : load.ops.toIntArray()) {
      int job = problem.job(op);
      long due = objective.target(problem, job);
      if (problem.weight(job) >= weight && due < problem.horizon()) {
        own +=
            job == previous
                ? 0
                : objective.cost(problem, job, windows.earliestJobEnd(job)) / problem.weight(job);
        size += job == previous ? 0 : 1;
        previous = job;
        works[size - 1] += load.work.applyAsLong(op);
        dates[size - 1] = problem.routes().overlaps(job) ? due : due - rest[op];
        head = Math.min(head, windows.earliestStart(op));
        setups.add(op);
      }
    }
    works = Arrays.copyOf(works, size);
    dates = Arrays.copyOf(dates, size);
    return objective == Objective.TARDY_JOBS
        ? lateJobs(load.pool, head, works, dates) - own
        : tardiness(load.pool, head, works, dates, setups.total) - own;
  }

  private static long lateJobs(Pool pool, long head, long[] works, long[] dates) {
    Heap longest = new Heap();
    long work = 0;
    long late = 0;
    for (int i : Orders.by(dates.length, at -> dates[at])) {
      longest.add(-works[i], i);
      work += works[i];
      if (work > pool.capacity(head, dates[i])) {
        work -= works[longest.poll()];
        late++;
      }
    }
    return late;
  }

  private static long tardiness(Pool pool, long head, long[] works, long[] dates, long setups) {
    Arrays.sort(works);
    Arrays.sort(dates);
    int stride = pool.stride(works.length);
    long work = 0;
    long end = head;
    long total = 0;
    for (int i = 0; i < works.length; i++) {
      work += works[i] + (i == works.length - 1 ? setups : 0);
      end = (works.length - 1 - i) % stride == 0 ? pool.done(head, work) : end;
      total += Math.max(0, end - dates[i]);
    }
    return total;
  }
}
