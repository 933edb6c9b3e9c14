package dev.takt.solver.general;

import dev.takt.arrays.Heap;
import dev.takt.bounds.JobChains;
import dev.takt.factory.WorkingTime;
import dev.takt.problem.Feature;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.timing.Placer;
import dev.takt.timing.Timeline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;

/**
 * One run of a shop through time, the parallel schedule generation scheme: whenever a machine is
 * free, the most urgent chain of operations that waits for it goes to the {@link Placer}. A machine
 * stays with its family unless another's work is more urgent by some multiple of the setup. A batch
 * is filled with the most urgent work that suits it. No guarantee. O(N m log N) for N operations
 * that list m machines each.
 */
final class Dispatcher {
  /**
   * One way to dispatch.
   *
   * @param dates by job, what the rule takes for its due date
   * @param setupWeight how many times a setup's length the other family must be ahead by
   * @param loadWeight see {@link Placer#loadWeight}
   */
  record Style(
      Priority.Rule rule, IntToLongFunction dates, double setupWeight, double loadWeight) {}

  private static final double[] SETUP_WEIGHTS = {32, 4, 256, 0, 1e6};

  /** A slower machine's extra time weighs as a setup does, up to this. */
  private static final double MOST_WEIGHT_OF_SLOWNESS = 256;

  /** How many of its operations a job in any order looks at to choose the next. */
  private static final int CHOICES = 16;

  /** How many waiting operations are looked at to fill a batch. */
  private static final int BATCH_CHOICES = 48;

  private final Problem problem;
  private final Placer placer;
  private final Timeline timeline;
  private final Style style;
  private final Priority priority;
  private final Successors successors;
  private final PinOrder pinned;
  private final Shortages shortages;
  private final IntConsumer arrive = this::arrive;

  /** By job. */
  private final long[] workLeft;

  private final long[] excludedUntil;

  /** By job: its chains in the order of their placing, and how many are placed. */
  private final int[][] chains;

  private final int[] placed;

  /** By a chain's first operation. */
  private final boolean[] waiting;

  /** Jobs by when they are ready, and machines by when they are free. */
  private final Heap arrivals = new Heap();

  private final Heap machines = new Heap();

  /** Under tardy-jobs: the jobs that are late anyway, which come when nothing else waits. */
  private final IntArrayList lost = new IntArrayList();

  private boolean defersLost;
  private boolean hurries;

  // By machine among all.
  private final int[] stageOf;
  private final int[] lastOn;
  private final long[] freeAt;
  private final BitSet idle = new BitSet();

  /** The waiting chains at each machine, and then those that take any machine of a stage. */
  private final Heap[] queues;

  /** The same by family, where setups weigh. */
  private final Long2ObjectOpenHashMap<Heap> familyQueues = new Long2ObjectOpenHashMap<>();

  /** By stage: about when the work that has come to it will be done. */
  private final double[] load;

  Dispatcher(Problem problem, Placer placer, Style style) {
    this.problem = problem;
    this.placer = placer;
    this.style = style;
    timeline = placer.timeline;
    if (problem.features().contains(Feature.BATCHES) || !problem.isRegular()) {
      placer.allowWaiting();
    }
    placer.reset();
    shortages = new Shortages(problem, placer);
    placer.loadWeight = style.loadWeight;
    workLeft = JobChains.work(problem);
    excludedUntil = new long[workLeft.length];
    priority = new Priority(problem, style.rule, style.dates, workLeft);
    successors = new Successors(problem.jobs(), Successors.withLinks(problem));
    chains = new int[problem.jobs()][];
    Arrays.setAll(chains, placer::chains);
    placed = new int[chains.length];
    pinned = new PinOrder(problem, placer, chains);
    waiting = new boolean[problem.operations()];
    stageOf = new int[timeline.firstMachine[problem.stages()]];
    for (int stage = 0; stage < problem.stages(); stage++) {
      Arrays.fill(stageOf, timeline.firstMachine[stage], timeline.firstMachine[stage + 1], stage);
    }
    lastOn = new int[stageOf.length];
    Arrays.fill(lastOn, -1);
    freeAt = new long[stageOf.length];
    idle.set(0, stageOf.length);
    queues = new Heap[stageOf.length + problem.stages()];
    Arrays.setAll(queues, place -> new Heap());
    load = new double[problem.stages()];
  }

  /** The styles worth trying, the most promising first. */
  static List<Style> styles(Problem problem) {
    boolean setups = problem.features().contains(Feature.SETUPS);
    boolean unrelated =
        setups
            || problem.hasModes()
            || problem.features().contains(Feature.BATCHES)
            || problem.features().contains(Feature.MACHINE_CHOICES);
    double[] loadWeights =
        unrelated && (!problem.shape().hasSingleMachines() || problem.hasModes())
            ? new double[] {2, 0}
            : problem.shape().hasSpeeds() ? new double[] {0, 2} : new double[] {0};
    List<Style> styles = new ArrayList<>();
    for (double setupWeight : setups ? SETUP_WEIGHTS : new double[] {0}) {
      for (double loadWeight : loadWeights) {
        for (Priority.Rule rule : Priority.rulesFor(problem)) {
          styles.add(new Style(rule, problem::due, setupWeight, loadWeight));
        }
      }
    }
    return styles;
  }

  /** Fills the placer. Once it is late, each chain goes there as it comes, without a queue. */
  void finish(BooleanSupplier late) {
    run(
        () -> {
          if (late.getAsBoolean()) {
            hurries = true;
            placer.hurry();
          }
          return false;
        });
  }

  /** Fills the placer. Returns false if stopped. */
  boolean run(BooleanSupplier stop) {
    for (int job = 0; job < chains.length; job++) {
      if (successors.isFree(job)) {
        arrive(job);
      }
    }
    while (!problem.isPermutation() && pinned.hasNext()) {
      placeNextPinned();
    }
    defersLost =
        Priority.leading(problem) == Objective.TARDY_JOBS
            && !problem.shape().hasPrecedence()
            && problem.limits().isEmpty();
    for (int steps = 1; ; steps++) {
      if (steps % 1024 == 0 && stop.getAsBoolean()) {
        return false;
      } else if (!arrivals.isEmpty()
          && (machines.isEmpty() || arrivals.leastKey() <= machines.leastKey())) {
        long now = arrivals.leastKey();
        enqueue(arrivals.poll(), now);
      } else if (!machines.isEmpty()) {
        long now = machines.leastKey();
        serve(machines.poll(), now);
      } else if (pinned.hasNext()) {
        placeNextPinned();
      } else if (!lost.isEmpty()) {
        defersLost = false;
        lost.forEach(arrive);
        lost.clear();
      } else if (!shortages.force(arrive)) {
        return true;
      }
    }
  }

  private void placeNextPinned() {
    int job = pinned.next();
    while (placed[job] < pinned.needed[job]) {
      place(job, Placer.ANY);
    }
    pinned.needed[job] = 0;
    goOn(job);
  }

  /** A job that the pins still need is placed in their order instead. */
  private void arrive(int job) {
    if (pinned.needed[job] == 0) {
      long ready = placer.ready(chains[job][placed[job]]);
      arrivals.add(Math.max(ready, problem.now()), job);
    }
  }

  private void enqueue(int job, long now) {
    if (problem.isAnyOrder(job)) {
      chooseNext(job);
    }
    int op = chains[job][placed[job]];
    int stage = problem.stage(op);
    long key =
        problem.isPermutation()
            ? priority.key(job, workLeft[job])
            : priority.key(op, workLeft[job], now);
    waiting[op] = true;
    load[stage] =
        Math.max(load[stage], (double) now)
            + (double) problem.shortestDuration(op) / problem.machines(stage);
    if (hurries || problem.shortestDuration(op) == 0 || timeline.choices.rejected.get(job)) {
      if (isSupplied(op, key, now)) {
        dispatch(op, Placer.ANY);
      }
    } else if (!problem.listsMachines(op) && problem.pinnedMachine(op) < 0) {
      add(stageOf.length + stage, op, key);
      wakeOne(stage, now);
    } else {
      double weight =
          Math.max(style.loadWeight, Math.min(style.setupWeight, MOST_WEIGHT_OF_SLOWNESS));
      long shortest = problem.shortestDuration(op);
      for (int i = 0; i < problem.options(op); i++) {
        int on = problem.option(op, i);
        add(
            timeline.machineIndex(op, on),
            op,
            priority.delayed(key, weight * (double) (problem.duration(op, on) - shortest)));
        wake(timeline.machineIndex(op, on), now);
      }
    }
  }

  /** Prefers the stage that will be free first. */
  private void chooseNext(int job) {
    int left = chains[job].length - placed[job];
    int best = placed[job] + job % left;
    for (int i = 1; i < Math.min(left, CHOICES); i++) {
      int at = placed[job] + (job + i) % left;
      best =
          load[problem.stage(chains[job][at])] < load[problem.stage(chains[job][best])] ? at : best;
    }
    IntArrays.swap(chains[job], placed[job], best);
  }

  private void add(int place, int op, long key) {
    queues[place].add(key, op);
    if (style.setupWeight > 0) {
      familyQueue(place, op).add(key, op);
    }
  }

  private Heap familyQueue(int place, int op) {
    return familyQueues.computeIfAbsent(
        (long) place << 32 | problem.familyNumber(op), unused -> new Heap());
  }

  /** Each machine that cannot serve the stage's queue at once wakes the next. */
  private void wakeOne(int stage, long now) {
    int machine = idle.nextSetBit(timeline.firstMachine[stage]);
    if (machine >= 0 && machine < timeline.firstMachine[stage + 1]) {
      wake(machine, now);
    }
  }

  private void wake(int machine, long now) {
    if (idle.get(machine)) {
      idle.clear(machine);
      machines.add(now, machine);
    }
  }

  private void serve(int machine, long now) {
    int stage = stageOf[machine];
    int on = machine - timeline.firstMachine[stage];
    long from = problem.workingTime(stage, on).nextWork(Math.max(now, freeAt[machine]));
    if (from > now && from < WorkingTime.NEVER) {
      machines.add(from, machine);
      if (head(queues[stageOf.length + stage]) >= 0) {
        wakeOne(stage, now);
      }
      return;
    }
    int best = -1;
    long least = Long.MAX_VALUE;
    for (int i = 0; i < (style.setupWeight > 0 && lastOn[machine] >= 0 ? 4 : 2); i++) {
      int place = i % 2 == 0 ? machine : stageOf.length + stage;
      Heap queue = i < 2 ? queues[place] : familyQueue(place, lastOn[machine]);
      int op = head(queue);
      if (op >= 0) {
        long key =
            priority.delayed(
                queue.leastKey(),
                style.setupWeight * (double) problem.setup(lastOn[machine], op, on));
        best = best < 0 || key < least ? op : best;
        least = Math.min(least, key);
      }
    }
    if (best < 0) {
      idle.set(machine);
      return;
    }
    machines.add(now, machine);
    int job = problem.job(best);
    if (defersLost && now + workLeft[job] > problem.due(job) && !problem.hasDeadline(job)) {
      waiting[best] = false;
      lost.add(job);
    } else if (excludedUntil[job] > now) {
      waiting[best] = false;
      arrivals.add(excludedUntil[job], job);
    } else if (isSupplied(best, least, now)) {
      for (int op : problem.batches(stage) ? fillBatch(best, machine, now) : IntList.of(best)) {
        dispatch(op, on);
      }
    }
  }

  /** If the chain must wait for a material, it leaves its queues until then. */
  private boolean isSupplied(int op, long key, long now) {
    long time =
        timeline.choices.rejected.get(problem.job(op)) ? now : shortages.supplied(op, key, now);
    if (time > now) {
      arrivals.add(time, problem.job(op));
    }
    waiting[op] = time == now;
    return waiting[op];
  }

  /** The operation and those that join it on the machine, the longest first. */
  private IntList fillBatch(int first, int machine, long now) {
    int stage = problem.stage(first);
    IntArrayList batch = IntArrayList.of(first);
    long room = problem.batchCapacity(stage) - problem.size(first);
    waiting[first] = false;
    for (int place : new int[] {machine, stageOf.length + stage}) {
      Heap queue =
          style.setupWeight > 0 && problem.statedFamily(first).isPresent()
              ? familyQueue(place, first)
              : queues[place];
      IntArrayList passed = new IntArrayList();
      LongArrayList keys = new LongArrayList();
      while (room > 0 && passed.size() < BATCH_CHOICES && head(queue) >= 0) {
        long key = queue.leastKey();
        int op = queue.poll();
        if (problem.size(op) > room
            || !batch.intStream().allMatch(member -> problem.mayShareBatch(member, op))) {
          passed.add(op);
          keys.add(key);
        } else if (isSupplied(op, key, now)) {
          batch.add(op);
          room -= problem.size(op);
          waiting[op] = false;
        }
      }
      for (int i = 0; i < passed.size(); i++) {
        queue.add(keys.getLong(i), passed.getInt(i));
      }
    }
    int on = machine - timeline.firstMachine[stage];
    batch.sort((a, b) -> Long.compare(problem.duration(b, on), problem.duration(a, on)));
    placer.notBefore[batch.getInt(0)] = batch.size() > 1 ? now : 0;
    return batch;
  }

  /** The queue's first chain that still waits, or -1. */
  private int head(Heap queue) {
    while (!queue.isEmpty() && !waiting[queue.least()]) {
      queue.poll();
    }
    return queue.isEmpty() ? -1 : queue.least();
  }

  private void dispatch(int op, int machine) {
    int job = problem.job(op);
    waiting[op] = false;
    while (pinned.hasNext() && !pinned.canWaitFor(job)) {
      placeNextPinned();
    }
    place(job, machine);
    while (problem.isPermutation() && placed[job] < chains[job].length) {
      place(job, Placer.ANY);
    }
    goOn(job);
  }

  private void goOn(int job) {
    if (placed[job] < chains[job].length) {
      arrive(job);
    } else {
      successors.finish(job, arrive);
    }
  }

  private void place(int job, int machine) {
    int first = chains[job][placed[job]++];
    placer.place(first, machine);
    for (int op = first; op < placer.chainEnd(first); op++) {
      workLeft[job] -= problem.shortestDuration(op);
      if (timeline.choices.rejected.get(job)) {
        continue;
      }
      shortages.wake(op, arrive);
      int index = timeline.machineIndex(op, timeline.machine[op]);
      // Work for a pin may lie far ahead, and the machine is free until then.
      if (pinned.needed[job] == 0 && timeline.isBooked(op) && timeline.leave[op] >= freeAt[index]) {
        freeAt[index] = timeline.leave[op];
        lastOn[index] = op;
      }
    }
    if (pinned.needed[job] == 0 && !problem.isPermutation()) {
      for (int other : problem.excludes(job)) {
        excludedUntil[other] = Math.max(excludedUntil[other], timeline.end[first]);
      }
    }
  }
}
