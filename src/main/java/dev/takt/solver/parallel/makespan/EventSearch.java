package dev.takt.solver.parallel.makespan;

import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A depth-first search for a schedule within a {@link TaskWindows}. It moves from event to event,
 * an end or an earliest start, and at each tries every subset of the available tasks, so machines
 * may stay idle. Of equally fast free machines it tries only one.
 *
 * <p>The rules below keep, from any state, the completion with the least sum of starts (ties go to
 * the more urgent task). A state that fails is therefore dead, whatever led to it, and is
 * remembered.
 *
 * <ul>
 *   <li>A task that waited beside an idle machine is <em>barred</em> until all machines have been
 *       busy, since it could have started sooner. States with barred tasks are not remembered.
 *   <li>A task does not start while one that dominates it waits.
 *   <li>The work that must be done before any time must fit the machines.
 * </ul>
 */
final class EventSearch {
  /** How a search ended. */
  enum Outcome {
    FOUND,
    IMPOSSIBLE,
    UNDECIDED
  }

  private final TaskWindows frame;
  private final Problem problem;
  private final Budget budget;
  private final int tasks;
  private final long[] time;
  private final DeadStates dead;
  private final boolean countsEnergy;

  /** By machine: the first machine that is as fast, and the task that it took last. */
  private final int[] classOf;

  private final int[] running;

  /** By machine; empty if all are equally fast. */
  private final double[] speed;

  private final long[] start;
  private final long[] end;
  private final int[] machine;
  private final int[] speedClass;
  private final int[] unstartedPredecessors;
  private final long[] started;
  private final long[] keys;
  private final Event[] events;
  private int[] priority;
  private long hash;
  private int left;
  private long nodes;
  private long nodeLimit;
  private long idleUntil;
  private long idleCap;
  private boolean stopsThere;

  /** The decision at one point in time. */
  private final class Event {
    final int[] candidates = new int[tasks];
    final long[] waiting = new long[started.length];
    int count;
    int depth;
    long now;
    long idle;
    long nextArrival;
    long shortestBarred;
  }

  EventSearch(TaskWindows frame, long memory, Budget budget) {
    this.frame = frame;
    this.budget = budget;
    problem = frame.graph.problem;
    tasks = frame.graph.tasks;
    time = frame.graph.time;
    dead = new DeadStates(memory);
    boolean identical = problem.hasIdenticalMachines(0);
    int machines = identical ? Math.min(tasks, frame.graph.machines) : frame.graph.machines;
    countsEnergy = frame.span < Long.MAX_VALUE / 4 / (machines + tasks);
    classOf = new int[machines];
    for (int i = 0; i < machines && !identical; i++) {
      while (problem.speeds(0).get(classOf[i]).compareTo(problem.speeds(0).get(i)) != 0) {
        classOf[i]++;
      }
    }
    running = new int[machines];
    speed =
        identical
            ? new double[0]
            : problem.speeds(0).stream().mapToDouble(Number::doubleValue).toArray();
    start = new long[tasks];
    end = new long[tasks];
    machine = new int[tasks];
    speedClass = new int[tasks];
    unstartedPredecessors = new int[tasks];
    started = new long[(tasks + 63) / 64];
    keys = new SplittableRandom(1).longs(tasks).toArray();
    events = new Event[2 * tasks + 2];
    priority = frame.byLatestStart;
  }

  /**
   * Allows only so much idle machine time before a moment. Dead states stay, so the cap may only
   * fall. With {@code stop}, a search counts as successful once it gets there.
   */
  void limitIdle(long until, long cap, boolean stop) {
    idleUntil = until;
    idleCap = cap;
    stopsThere = stop;
  }

  /** Searches from the beginning, trying tasks in this order, for at most so many nodes. */
  Outcome search(int[] order, long limit) {
    priority = order;
    nodes = 0;
    nodeLimit = limit;
    left = tasks;
    hash = 0;
    Arrays.fill(running, -1);
    Arrays.fill(started, 0);
    Arrays.setAll(unstartedPredecessors, task -> frame.predecessors[task].length);
    return arrive(0, 0, 0, -1);
  }

  long nodes() {
    return nodes;
  }

  /** The schedule that the latest search found. */
  Schedule schedule() {
    return frame.schedule(start, machine);
  }

  /** Tasks that were available by {@code barredUpTo} are barred. */
  private Outcome arrive(int depth, long now, long idle, long barredUpTo) {
    if (left == 0 || (stopsThere && now >= idleUntil)) {
      return Outcome.FOUND;
    }
    if (++nodes > nodeLimit || (nodes % 256 == 0 && budget.isSpent())) {
      return Outcome.UNDECIDED;
    }
    if (dead.covers(hash, started, now, end, speedClass) || !fits(now) || !fitsBySpeed(now)) {
      return Outcome.IMPOSSIBLE;
    }
    if (events[depth] == null) {
      events[depth] = new Event();
    }
    Event event = events[depth];
    event.depth = depth;
    event.now = now;
    event.idle = idle;
    Outcome outcome = open(event, barredUpTo);
    if (outcome == Outcome.IMPOSSIBLE && event.shortestBarred == Long.MAX_VALUE) {
      dead.add(hash, started, now, running, end, speedClass);
    }
    return outcome;
  }

  /** Starts the available tasks of length 0, lists the others, and decides on them. */
  private Outcome open(Event event, long barredUpTo) {
    event.count = 0;
    event.nextArrival = Long.MAX_VALUE;
    event.shortestBarred = Long.MAX_VALUE;
    Arrays.fill(event.waiting, 0);
    for (int task : priority) {
      if (unstartedPredecessors[task] > 0 || isStarted(task)) {
        continue;
      }
      long available = available(task);
      if (available > event.now) {
        event.nextArrival = Math.min(event.nextArrival, available);
      } else if (time[task] == 0) {
        begin(task, event.now, 0);
        Outcome outcome = left == 0 ? Outcome.FOUND : open(event, barredUpTo);
        undo(task);
        return outcome;
      } else if (available <= barredUpTo) {
        event.waiting[task >> 6] |= 1L << task;
        event.shortestBarred = Math.min(event.shortestBarred, time[task]);
      } else {
        event.candidates[event.count++] = task;
      }
    }
    int free = 0;
    for (int task : running) {
      free += task < 0 || end[task] <= event.now ? 1 : 0;
    }
    return choose(event, 0, free, event.shortestBarred);
  }

  /** Tries each candidate from {@code first} on as the next to start, and then none. */
  private Outcome choose(Event event, int first, int free, long shortestWaiting) {
    Outcome outcome = Outcome.IMPOSSIBLE;
    long shortest = shortestWaiting;
    boolean mayWait = true;
    int i = first;
    for (; i < event.count && free > 0 && mayWait && outcome == Outcome.IMPOSSIBLE; i++) {
      int task = event.candidates[i];
      if (mayStart(task, event)) {
        outcome = tryMachines(event, i, free, shortest);
      }
      event.waiting[task >> 6] |= 1L << task;
      shortest = Math.min(shortest, time[task]);
      mayWait = frame.latestStart[task] > event.now;
    }
    while (--i >= first) {
      event.waiting[event.candidates[i] >> 6] &= ~(1L << event.candidates[i]);
    }
    return outcome == Outcome.IMPOSSIBLE && mayWait ? leave(event, free, shortest) : outcome;
  }

  private Outcome tryMachines(Event event, int index, int free, long shortestWaiting) {
    int task = event.candidates[index];
    for (int on = 0; on < running.length; on++) {
      if (isFirstFreeOfItsClass(on, event.now)
          && event.now + problem.duration(task, on) <= frame.latestEnd[task]) {
        int previous = running[on];
        running[on] = task;
        begin(task, event.now, on);
        Outcome outcome = choose(event, index + 1, free - 1, shortestWaiting);
        undo(task);
        running[on] = previous;
        if (outcome != Outcome.IMPOSSIBLE || frame.isPlain) {
          return outcome;
        }
      }
    }
    return Outcome.IMPOSSIBLE;
  }

  private Outcome leave(Event event, int free, long shortestWaiting) {
    long next = event.nextArrival;
    for (int task : running) {
      next = task >= 0 && end[task] > event.now ? Math.min(next, end[task]) : next;
    }
    boolean bars = frame.isPlain && free > 0;
    long idle = event.idle;
    if (next != Long.MAX_VALUE && event.now < idleUntil) {
      idle +=
          (free + frame.graph.machines - running.length) * (Math.min(next, idleUntil) - event.now);
    }
    if (next == Long.MAX_VALUE || idle > idleCap || (bars && shortestWaiting <= next - event.now)) {
      return ++nodes > nodeLimit ? Outcome.UNDECIDED : Outcome.IMPOSSIBLE;
    }
    return arrive(event.depth + 1, next, idle, bars ? event.now : -1);
  }

  private boolean mayStart(int task, Event event) {
    long[] dominators = frame.dominators[task];
    for (int word = 0; word < dominators.length; word++) {
      if ((dominators[word] & event.waiting[word]) != 0) {
        return false;
      }
    }
    for (int other : frame.graph.excluded[task]) {
      if (isStarted(other) && end[other] > event.now) {
        return false;
      }
    }
    return true;
  }

  private boolean isFirstFreeOfItsClass(int on, long now) {
    for (int i = on; i >= classOf[on]; i--) {
      boolean free = running[i] < 0 || end[running[i]] <= now;
      if (classOf[i] == classOf[on] && free != (i == on)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether, up to each latest end, the machines hold what remains when it is as late as can be.
   */
  private boolean fits(long now) {
    int[] byStart = frame.byLatestStart;
    int i = 0;
    while (isStarted(byStart[i])) {
      i++;
    }
    if (frame.latestStart[byStart[i]] < now || !countsEnergy) {
      return frame.latestStart[byStart[i]] >= now;
    }
    long busy = 0;
    long busyUntil = now;
    for (int task : running) {
      busy += task < 0 ? 0 : Math.max(0, end[task] - now);
      busyUntil = task < 0 ? busyUntil : Math.max(busyUntil, end[task]);
    }
    long slope = 0;
    long offset = 0;
    for (int task : frame.byLatestEnd) {
      if (isStarted(task)) {
        continue;
      }
      long until = frame.latestEnd[task];
      for (; i < tasks && frame.latestStart[byStart[i]] <= until; i++) {
        if (!isStarted(byStart[i])) {
          slope++;
          offset -= frame.latestStart[byStart[i]];
        }
      }
      slope--;
      offset += until;
      long work = slope * until + offset + busy;
      for (int on = 0; until < busyUntil && on < running.length; on++) {
        work -= running[on] < 0 ? 0 : Math.max(0, end[running[on]] - until);
      }
      if (work > running.length * (until - now)) {
        return false;
      }
    }
    return true;
  }

  /** Slow machines hold less. The margin keeps rounding on the side of going on. */
  private boolean fitsBySpeed(long now) {
    double work = 0;
    for (int i = 0; i < tasks && speed.length > 0; i++) {
      int task = frame.byLatestEnd[i];
      if (!isStarted(task)) {
        work += (double) problem.work(task);
        double room = 0;
        for (int on = 0; on < running.length; on++) {
          long free = running[on] < 0 ? now : Math.max(now, end[running[on]]);
          room += speed[on] * (double) Math.max(0, frame.latestEnd[task] - free);
        }
        if (work > room * (1 + 1e-9)) {
          return false;
        }
      }
    }
    return true;
  }

  private long available(int task) {
    long available = frame.earliest[task];
    for (int earlier : frame.predecessors[task]) {
      available = Math.max(available, end[earlier]);
    }
    return available;
  }

  private boolean isStarted(int task) {
    return (started[task >> 6] & (1L << task)) != 0;
  }

  private void begin(int task, long now, int on) {
    start[task] = now;
    end[task] = now + problem.duration(task, on);
    machine[task] = on;
    speedClass[task] = classOf[on];
    flip(task, -1);
  }

  /** Leaves the task's start and machine, so that a schedule can be read after the search. */
  private void undo(int task) {
    flip(task, 1);
  }

  private void flip(int task, int change) {
    started[task >> 6] ^= 1L << task;
    hash ^= keys[task];
    left += change;
    for (int later : frame.successors[task]) {
      unstartedPredecessors[later] += change;
    }
  }
}
