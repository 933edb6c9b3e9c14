package dev.takt.timing;

import static dev.takt.factory.WorkingTime.NEVER;

import dev.takt.factory.WorkingTime;
import dev.takt.model.Amounts;
import dev.takt.model.Choices;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * Operations that are booked on machines, resources and materials, and the search for room between
 * them. It minds setups, working time, resources, batches and exclusions, but not the order within
 * a job. An operation is in the mode that {@link #choices} has for it. A batch is booked by its
 * first member, which must be the longest and the last to be taken back.
 */
public final class Timeline {
  // By operation.
  public final long[] start;
  public final long[] end;
  public final long[] leave;
  public final int[] machine;

  /** A search for room leaves the members and the setup's start here that go with it. */
  public final Choices choices;

  public final Stocks stocks;

  /** By stage, and once more at the end: the index that its first machine has among all. */
  public final int[] firstMachine;

  /** Roughly the nanoseconds that finding room and booking have taken. */
  public long effort;

  /** By machine among all. */
  final Bookings[] bookings;

  final MachineTies ties;

  /** The operations whose setups get their resources only at {@link #holdLateSetups}. */
  final BitSet lateSetups = new BitSet();

  // Of the latest room found: its end, and the setup time and the work that it would add to its
  // machine.
  long foundEnd;
  long addedSetup;
  long addedWork;

  /** The working time before each booking's start and end, by which most gaps are too short. */
  private final long[] workedAtStart;

  private final long[] workedAtEnd;
  private final ProblemTiming problem;
  private final boolean[] placed;
  private final Crews crews;
  private final OpenBatches batches;
  private final int[][] rivals;

  /** By operation: the length of its setup, if that holds resources now. Empty if none can. */
  private final long[] heldSetup;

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
    choices = new Choices(problem);
    stocks = new Stocks(problem);
    ties = new MachineTies(problem);
    crews = new Crews(problem);
    batches = new OpenBatches(problem);
    heldSetup = new long[choices.setupStart.length];
    rivals = new int[problem.jobs()][];
    Arrays.setAll(rivals, problem::excludes);
    hasObstacles =
        stops || problem.resources() > 0 || Arrays.stream(rivals).anyMatch(own -> own.length > 0);
  }

  /** The index among all machines of one at the operation's stage. */
  public int machineIndex(int op, int on) {
    return firstMachine[problem.stage(op)] + on;
  }

  /** Whether the operation holds a machine. One of length 0 never does. */
  public boolean isBooked(int op) {
    return placed[op] && end[op] > start[op];
  }

  /** The operation's own working time on that machine. */
  long duration(int op, int on) {
    return problem.duration(op, choices.mode(op), on);
  }

  /** When that machine and the resources that the operation names all work. */
  WorkingTime hours(int op, int on) {
    return problem.workingTime(
        problem.stage(op), on, problem.needs(op, choices.mode(op)), IntArrays.EMPTY_ARRAY);
  }

  /**
   * The earliest start from then on, or NEVER.
   *
   * @param holdUntil the operation must be able to keep its machine so long
   * @param amongOwn whether it must also avoid the operations of its own job
   */
  public long findRoom(int op, int on, long from, long holdUntil, boolean amongOwn) {
    long duration = duration(op, on);
    addedSetup = 0;
    addedWork = 0;
    if (duration == 0) {
      foundEnd = amongOwn ? clearOf(problem.job(op), from, from, true) : from;
      return foundEnd;
    }
    WorkingTime hours = problem.workingTime(problem.stage(op), on);
    boolean holds = holdsForSetups(op);
    boolean joins = problem.batches(problem.stage(op));
    Bookings booked = bookings[machineIndex(op, on)];
    int[] ops = booked.ops;
    for (int at = booked.firstAfter(joins ? from - 1 : Math.max(from, holdUntil - 1)); ; at++) {
      effort += 3;
      int previous = at == 0 ? -1 : ops[at - 1];
      int next = at == booked.size ? -1 : ops[at];
      if (next < 0
          || workedAtStart[next] - (previous < 0 ? 0 : workedAtEnd[previous]) >= duration) {
        long before = setup(previous, op, on);
        long behind = next < 0 ? 0 : setup(op, next, on);
        long limit = next < 0 ? NEVER - 1 : hours.before(start[next], behind);
        long time =
            Math.max(
                from,
                holds && before > 0
                    ? findSetup(op, on, leaveOf(previous), before) + before
                    : hours.after(leaveOf(previous), before));
        foundEnd = time + duration;
        if (time >= NEVER
            || (holds && next >= 0 && !lateSetups.get(next) && behind + heldSetup[next] > 0)) {
          // The next one's setup would have to be booked anew.
          time = NEVER;
        } else {
          time =
              hasObstacles || amongOwn
                  ? clear(op, on, duration, time, limit, amongOwn)
                  : foundEnd <= limit ? time : NEVER;
        }
        if (next < 0 || (time < NEVER && holdUntil <= limit)) {
          addedSetup = before + behind - (next < 0 ? 0 : setup(previous, next, on));
          addedWork = duration;
          return time;
        }
      }
      if (joins && mayJoin(op, next, holdUntil, amongOwn)) {
        return start[next];
      }
    }
  }

  /**
   * Takes the room just found, and returns a start up to the latest that ends sooner with other
   * members. One who starts as a shift ends would keep the machine until the next day.
   */
  long endSooner(int op, int on, long found, long latest, boolean amongOwn) {
    long duration = duration(op, on);
    long time = found;
    while (duration > 0 && foundEnd > problem.end(op, hours(op, on), duration, time)) {
      long until = foundEnd;
      int[] members = choices.members[op];
      long later = clear(op, on, duration, time, until - 1, amongOwn);
      if (later >= NEVER || later > latest) {
        foundEnd = until;
        choices.members[op] = members;
        break;
      }
      time = later;
    }
    return time;
  }

  /** The earliest start from then on that ends by the limit, whatever else is on the machine. */
  private long clear(int op, int on, long duration, long from, long limit, boolean amongOwn) {
    Amounts needs = problem.needs(op, choices.mode(op));
    WorkingTime hours = hours(op, on);
    long hopeless = choices.members.length == 0 ? NEVER : crews.hopelessFrom(from);
    for (long time = from; time < limit && time <= hopeless; ) {
      effort += 60;
      long tried = problem.nextStart(op, hours, duration, time);
      foundEnd = tried >= limit ? NEVER : problem.end(op, hours, duration, tried);
      if (foundEnd > limit) {
        break;
      }
      time =
          needs.size() == 0
              ? tried
              : crews.clearFrom(needs, hours, tried, duration, problem.pauses(op), limit);
      if (time == tried && choices.members.length > 0) {
        choices.members[op] = needs.size() == 0 ? IntArrays.EMPTY_ARRAY : crews.members;
        foundEnd = needs.size() == 0 ? foundEnd : crews.end;
        time = foundEnd > limit ? NEVER : time;
      }
      long staffed = time;
      time = amongOwn ? Math.max(time, clearOf(problem.job(op), tried, foundEnd, true)) : time;
      for (int other : rivals[problem.job(op)]) {
        time = Math.max(time, clearOf(other, tried, foundEnd, false));
      }
      if (time == tried) {
        return time;
      }
      hopeless = time > staffed ? Math.max(hopeless, crews.hopelessFrom(time)) : hopeless;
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

  /**
   * Whether the operation can be one more in that batch, which then lasts and is set up as before.
   */
  private boolean mayJoin(int op, int leader, long holdUntil, boolean amongOwn) {
    int on = machine[leader];
    long length = duration(leader, on);
    if (duration(op, on) > length || !batches.hasRoom(leader, op)) {
      return false;
    } else if (problem.longestSetup(problem.stage(op)) > 0) {
      int previous = neighbour(leader, -1);
      int next = neighbour(leader, 1);
      if (setup(previous, op, on) > setup(previous, leader, on)
          || (next >= 0 && setup(op, next, on) > setup(leader, next, on))) {
        return false;
      }
    }
    return (holdUntil == 0 || holdUntil <= latestLeave(leader))
        && clear(op, on, length, start[leader], end[leader], amongOwn) == start[leader]
        && foundEnd == end[leader];
  }

  /**
   * Whether the operation could run then, if setups took no time. It leaves its end in {@link
   * #foundEnd}.
   */
  boolean isFree(int op, int on, long time, long holdUntil) {
    Bookings booked = bookings[machineIndex(op, on)];
    int at = booked.firstAfter(time);
    long limit = at == booked.size ? NEVER - 1 : start[booked.ops[at]];
    boolean amongOwn = problem.isAnyOrder(problem.job(op));
    if (duration(op, on) == 0) {
      return findRoom(op, on, time, 0, amongOwn) == time;
    } else if (batchAt(op, on, time) >= 0) {
      return mayJoin(op, batchAt(op, on, time), 0, amongOwn);
    }
    return leaveOf(booked.at(at - 1)) <= time
        && holdUntil <= limit
        && clear(op, on, duration(op, on), time, limit, amongOwn) == time;
  }

  /** Notes an operation's times without booking it. */
  void set(int op, int on, long time) {
    machine[op] = on;
    start[op] = time;
    long duration = duration(op, on);
    long done =
        problem.pauses(op)
            ? problem.workingTime(op, on, choices).after(time, duration)
            : time + duration;
    end[op] = done >= NEVER ? time + duration : done;
    leave[op] = end[op];
  }

  public void book(int op, int on, long time) {
    set(op, on, time);
    placed[op] = true;
    int leader = end[op] > time ? batchAt(op, on, time) : -1;
    if (leader >= 0) {
      end[op] = end[leader];
      leave[op] = end[op];
      batches.join(leader, op);
    } else if (end[op] > time) {
      bookings[machineIndex(op, on)].add(op);
      if (workedAtStart != start) {
        workedAtStart[op] = machineHours(op).worked(time);
        workedAtEnd[op] =
            problem.pauses(op)
                ? machineHours(op).worked(end[op])
                : workedAtStart[op] + end[op] - time;
      }
      if (holdsForSetups(op) && !lateSetups.get(op)) {
        holdSetup(op, setup(neighbour(op, -1), op, on));
      }
    }
    use(op, 1);
  }

  public void unbook(int op) {
    if (isBooked(op) && batches.leader(op) != op) {
      batches.leave(op);
    } else if (isBooked(op)) {
      bookings[machineIndex(op, machine[op])].remove(op);
      holdSetup(op, 0);
    }
    if (placed[op]) {
      use(op, -1);
    }
    placed[op] = false;
  }

  /** The booked operation's neighbour on its machine, at a step of -1 or 1; or -1. */
  public int neighbour(int op, int step) {
    Bookings booked = bookings[machineIndex(op, machine[op])];
    return booked.at(booked.indexOf(batches.leader(op)) + step);
  }

  /** The working time of all setups. */
  public long setupTime() {
    long total = 0;
    for (Bookings booked : bookings) {
      for (int i = 0; i < booked.size; i++) {
        total += setup(booked.at(i - 1), booked.ops[i], machine[booked.ops[i]]);
      }
    }
    return total;
  }

  /** When the last operation of all has left its machine. */
  long lastLeave() {
    long last = 0;
    for (Bookings booked : bookings) {
      last = Math.max(last, leaveOf(booked.at(booked.size - 1)));
    }
    return last;
  }

  /** How long a booked operation can keep its machine. */
  long latestLeave(int op) {
    int next = neighbour(op, 1);
    if (next >= 0 && heldSetup.length > 0 && heldSetup[next] > 0) {
      return choices.setupStart[next];
    }
    return next < 0
        ? NEVER
        : machineHours(op).before(start[next], setup(batches.leader(op), next, machine[op]));
  }

  /** The working time that a booked operation's setup would lack behind another, or behind -1. */
  public long lackOfSetup(int previous, int op) {
    WorkingTime hours = machineHours(op);
    long room = hours.worked(start[op]) - hours.worked(leaveOf(previous));
    return Math.max(0, setup(previous, op, machine[op]) - room);
  }

  /**
   * Finds resources for the {@link #lateSetups} beside all that is booked now, and returns the time
   * by which they would end too late. Nothing stays booked. Every member of a batch then has its
   * setup.
   */
  double holdLateSetups() {
    double late = 0;
    for (int op = lateSetups.nextSetBit(0);
        heldSetup.length > 0 && op >= 0;
        op = lateSetups.nextSetBit(op + 1)) {
      int previous = isBooked(op) ? neighbour(op, -1) : -1;
      long length =
          isBooked(op) && batches.leader(op) == op && holdsForSetups(op)
              ? setup(previous, op, machine[op])
              : 0;
      long over =
          length == 0
              ? 0
              : findSetup(op, machine[op], leaveOf(previous), length) + length - start[op];
      late += (double) Math.max(0, Math.min(length, over));
      holdSetup(op, over > 0 ? 0 : length);
    }
    lateSetups.stream().forEach(op -> holdSetup(op, 0));
    for (int op = 0; op < heldSetup.length; op++) {
      choices.setupStart[op] = choices.setupStart[batches.leader(op)];
      if (choices.setupMembers.length > 0) {
        choices.setupMembers[op] = choices.setupMembers[batches.leader(op)];
      }
    }
    return late;
  }

  private boolean holdsForSetups(int op) {
    return heldSetup.length > 0 && problem.setupNeeds(problem.stage(op)).size() > 0;
  }

  /**
   * The earliest start, from then on, of a setup that holds resources, or NEVER. It goes to the
   * choices.
   */
  private long findSetup(int op, int on, long from, long length) {
    Amounts needs = problem.setupNeeds(problem.stage(op));
    WorkingTime hours = problem.workingTime(problem.stage(op), on, needs, IntArrays.EMPTY_ARRAY);
    for (long time = hours.fit(from, length); time <= crews.hopelessFrom(from); effort += 60) {
      long later = crews.clearFrom(needs, hours, time, length, false, NEVER - 1);
      if (later == time) {
        choices.setupStart[op] = time;
        if (choices.setupMembers.length > 0) {
          choices.setupMembers[op] = crews.members;
        }
        return time;
      }
      time = hours.fit(later, length);
    }
    return NEVER;
  }

  /** Has the operation's setup hold its resources for so long, or no more. */
  private void holdSetup(int op, long length) {
    if (heldSetup.length > 0 && length != heldSetup[op]) {
      long from = choices.setupStart[op];
      crews.book(
          problem.setupNeeds(problem.stage(op)),
          choices.setupMembers(op),
          from,
          from + length + heldSetup[op],
          length > 0 ? 1 : -1);
      heldSetup[op] = length;
    }
  }

  /** The batch that starts then on that machine of the operation's stage, or -1. */
  private int batchAt(int op, int on, long time) {
    if (!problem.batches(problem.stage(op))) {
      return -1;
    }
    Bookings booked = bookings[machineIndex(op, on)];
    int leader = booked.at(booked.firstAfter(time) - 1);
    return leader >= 0 && start[leader] == time ? leader : -1;
  }

  /** The setup between two operations with their batches. */
  private long setup(int previous, int op, int on) {
    return problem.batches(problem.stage(op))
        ? batches.setup(previous, op, on)
        : problem.setup(previous, op, on);
  }

  /** When the operation's whole batch has left, or 0 for -1. */
  private long leaveOf(int op) {
    long last = 0;
    for (int member = op; member >= 0; member = leave == end ? -1 : batches.next(member)) {
      last = Math.max(last, leave[member]);
    }
    return last;
  }

  private WorkingTime machineHours(int op) {
    return problem.workingTime(problem.stage(op), machine[op]);
  }

  private void use(int op, int sign) {
    Amounts needs = problem.needs(op, choices.mode(op));
    if (needs.size() > 0 && end[op] > start[op]) {
      effort += crews.book(needs, choices.members(op), start[op], end[op], sign);
    }
    stocks.book(op, choices.mode(op), start[op], end[op], sign);
    ties.book(op, machine[op], sign);
  }
}
