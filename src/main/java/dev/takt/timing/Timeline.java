package dev.takt.timing;

import static dev.takt.factory.WorkingTime.NEVER;

import dev.takt.factory.WorkingTime;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Operations that are booked on machines and resources, and the search for room between them. It
 * minds setups, working time, resources and exclusions, but not the order within a job.
 */
public final class Timeline {
  // By operation.
  public final long[] start;
  public final long[] end;
  public final long[] leave;
  public final int[] machine;

  /** By stage, and once more at the end: the index that its first machine has among all. */
  public final int[] firstMachine;

  /** Roughly the nanoseconds that finding room and booking have taken. */
  public long effort;

  /** By machine among all. */
  final Bookings[] bookings;

  /** The setup time that the latest room found would add to its machine. */
  long addedSetup;

  /** The working time before each booking's start and end, by which most gaps are too short. */
  private final long[] workedAtStart;

  private final long[] workedAtEnd;

  private final ProblemTiming problem;
  private final boolean[] placed;
  private final Profile[] profiles;
  private final int[][] rivals;

  /** Whether an operation can be kept from a start by more than the others on its machine. */
  private final boolean hasObstacles;

  /** Takes the number of machines to have at each stage. */
  public Timeline(ProblemTiming problem, IntUnaryOperator machines) {
    this.problem = problem;
    firstMachine = new int[problem.stages() + 1];
    boolean stops = false;
    boolean blocks = false;
    for (int stage = 0; stage < problem.stages(); stage++) {
      firstMachine[stage + 1] = Math.addExact(firstMachine[stage], machines.applyAsInt(stage));
      stops |= problem.stops(stage);
      blocks |= problem.rules(stage).blocking();
    }
    int count = problem.operations();
    start = new long[count];
    end = new long[count];
    machine = new int[count];
    placed = new boolean[count];
    // Arrays that would hold the same numbers are one.
    leave = blocks ? new long[count] : end;
    workedAtStart = stops ? new long[count] : start;
    workedAtEnd = stops ? new long[count] : end;
    bookings = new Bookings[firstMachine[problem.stages()]];
    Arrays.setAll(bookings, index -> new Bookings(start));
    profiles = new Profile[problem.resources()];
    Arrays.setAll(profiles, resource -> new Profile(problem.capacity(resource)));
    rivals = new int[problem.jobs()][];
    Arrays.setAll(rivals, problem::excludes);
    hasObstacles =
        stops || profiles.length > 0 || Arrays.stream(rivals).anyMatch(own -> own.length > 0);
  }

  /** The index among all machines of one at the operation's stage. */
  public int machineIndex(int op, int on) {
    return firstMachine[problem.stage(op)] + on;
  }

  /** Whether the operation holds a machine. One of length 0 never does. */
  public boolean isBooked(int op) {
    return placed[op] && end[op] > start[op];
  }

  /**
   * The earliest start from then on, or NEVER.
   *
   * @param holdUntil the operation must be able to keep its machine so long
   * @param amongOwn whether it must also avoid the operations of its own job
   */
  public long findRoom(int op, int on, long from, long holdUntil, boolean amongOwn) {
    long duration = problem.duration(op, on);
    addedSetup = 0;
    if (duration == 0) {
      return amongOwn ? clearOf(problem.job(op), from, from, true) : from;
    }
    WorkingTime hours = problem.workingTime(problem.stage(op), on);
    Bookings booked = bookings[machineIndex(op, on)];
    int[] ops = booked.ops;
    for (int at = booked.firstAfter(Math.max(from, holdUntil - 1)); ; at++) {
      effort += 3;
      int previous = at == 0 ? -1 : ops[at - 1];
      int next = at == booked.size ? -1 : ops[at];
      if (next < 0
          || workedAtStart[next] - (previous < 0 ? 0 : workedAtEnd[previous]) >= duration) {
        long before = problem.setup(previous, op, on);
        long behind = next < 0 ? 0 : problem.setup(op, next, on);
        long limit = next < 0 ? NEVER - 1 : hours.before(start[next], behind);
        long time = Math.max(from, hours.after(previous < 0 ? 0 : leave[previous], before));
        time =
            hasObstacles || amongOwn
                ? clear(op, on, time, limit, amongOwn)
                : time + duration <= limit ? time : NEVER;
        if (next < 0 || (time < NEVER && holdUntil <= limit)) {
          addedSetup = before + behind - (next < 0 ? 0 : problem.setup(previous, next, on));
          return time;
        }
      }
    }
  }

  /** The earliest start from then on that ends by the limit, whatever else is on the machine. */
  private long clear(int op, int on, long from, long limit, boolean amongOwn) {
    long time = from;
    while (time < limit) {
      effort += 60;
      long tried = problem.nextStart(op, on, time);
      long until = tried >= limit ? NEVER : problem.end(op, on, tried);
      if (until > limit) {
        break;
      }
      time = amongOwn ? clearOf(problem.job(op), tried, until, true) : tried;
      for (int i = 0; i < problem.needs(op) && time == tried; i++) {
        time =
            profiles[problem.neededResource(op, i)].clearFrom(
                time, until, problem.neededAmount(op, i));
      }
      for (int other : rivals[problem.job(op)]) {
        time = Math.max(time, clearOf(other, tried, until, false));
      }
      if (time == tried) {
        return time;
      }
    }
    return NEVER;
  }

  /** The start if the job has nothing in that span, or else the end of what it has there. */
  private long clearOf(int job, long from, long until, boolean evenOfLengthZero) {
    long time = from;
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      if (placed[op]
          && start[op] < until
          && time < end[op]
          && (evenOfLengthZero || end[op] > start[op])) {
        time = end[op];
      }
    }
    return time;
  }

  /** Whether the operation could run then, if setups took no time. */
  boolean isFree(int op, int on, long time, long holdUntil) {
    Bookings booked = bookings[machineIndex(op, on)];
    int at = booked.firstAfter(time);
    long limit = at == booked.size ? NEVER - 1 : start[booked.ops[at]];
    boolean amongOwn = problem.isAnyOrder(problem.job(op));
    return problem.duration(op, on) == 0
        ? findRoom(op, on, time, 0, amongOwn) == time
        : (at == 0 || leave[booked.ops[at - 1]] <= time)
            && holdUntil <= limit
            && clear(op, on, time, limit, amongOwn) == time;
  }

  /** Notes an operation's times without booking it. */
  void set(int op, int on, long time) {
    machine[op] = on;
    start[op] = time;
    long done = problem.end(op, on, time);
    end[op] = done >= NEVER ? time + problem.duration(op, on) : done;
    leave[op] = end[op];
  }

  public void book(int op, int on, long time) {
    set(op, on, time);
    placed[op] = true;
    if (end[op] > time) {
      bookings[machineIndex(op, on)].add(op);
      if (workedAtStart != start) {
        workedAtStart[op] = hours(op).worked(time);
        workedAtEnd[op] = workedAtStart[op] + problem.duration(op, on);
      }
      use(op, 1);
    }
  }

  public void unbook(int op) {
    if (isBooked(op)) {
      bookings[machineIndex(op, machine[op])].remove(op);
      use(op, -1);
    }
    placed[op] = false;
  }

  /** The booked operation's neighbour on its machine, at a step of -1 or 1; or -1. */
  public int neighbour(int op, int step) {
    Bookings booked = bookings[machineIndex(op, machine[op])];
    return booked.at(booked.indexOf(op) + step);
  }

  /** When the last operation of all has left its machine. */
  long lastLeave() {
    long last = 0;
    for (Bookings booked : bookings) {
      last = booked.size == 0 ? last : Math.max(last, leave[booked.ops[booked.size - 1]]);
    }
    return last;
  }

  /** How long a booked operation can keep its machine. */
  long latestLeave(int op) {
    int next = neighbour(op, 1);
    return next < 0 ? NEVER : hours(op).before(start[next], problem.setup(op, next, machine[op]));
  }

  /** The working time that a booked operation's setup would lack behind another, or behind -1. */
  public long lackOfSetup(int previous, int op) {
    WorkingTime hours = hours(op);
    long room = hours.worked(start[op]) - (previous < 0 ? 0 : hours.worked(leave[previous]));
    return Math.max(0, problem.setup(previous, op, machine[op]) - room);
  }

  private WorkingTime hours(int op) {
    return problem.workingTime(problem.stage(op), machine[op]);
  }

  private void use(int op, int sign) {
    for (int i = 0; i < problem.needs(op); i++) {
      effort +=
          profiles[problem.neededResource(op, i)].add(
              start[op], end[op], sign * problem.neededAmount(op, i));
    }
  }
}
