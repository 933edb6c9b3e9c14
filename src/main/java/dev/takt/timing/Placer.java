package dev.takt.timing;

import static dev.takt.factory.WorkingTime.NEVER;
import static dev.takt.model.ProblemData.FREE;

import dev.takt.model.Amounts;
import dev.takt.model.Choices;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The serial schedule generation scheme (Kolisch 1996) for any problem. It builds a schedule on a
 * {@link Timeline}, one <em>chain</em> at a time: operations of a job that maximum waits or
 * blocking tie together. Each goes to the mode, machine and gap where it ends first. If that is too
 * late for the one before it, that one moves later and the chain is tried again. At worst the chain
 * goes behind all other work, where waits and blocking cannot fail.
 *
 * <p>{@link Pins} are booked first, and {@link Delays} minds the links between chains. A job that
 * the timeline's choices reject is passed over. A rule that cannot be kept, such as a pin that its
 * job does not reach in time, is broken and counted as {@link #violation}. Deadlines are left to
 * the caller, who under the permutation rule must also place each job's chains together.
 */
public final class Placer {
  /** For a machine that the placer may choose. */
  public static final int ANY = -1;

  // Gaps are sought among so many of the last bookings, which keeps the cost linear.
  private static final int LOOK_BACK = 24;
  private static final int LOOK_BACK_ON_RESOURCES = 512;
  private static final int HURRIED_LOOK_BACK_ON_RESOURCES = 64;

  /** Of more machines, so many are tried in rotation. */
  private static final int MOST_MACHINES = 128;

  /** A job in any order with up to so many operations also has the gaps between them filled. */
  private static final int MOST_SIBLINGS = 64;

  private static final int RETRIES_PER_OPERATION = 60;

  /** A chain that does not fit begins anew so often, each time twice as far toward the end. */
  private static final int LEAPS = 6;

  /** Placing one chain backs up at most so often, and a whole list so often for each operation. */
  private static final int BACK_UPS = 40;

  private static final int BACK_UPS_PER_OPERATION = 4;

  public final Timeline timeline;
  public final Pins pins;

  /**
   * By operation: the machine that it must take, or {@link #ANY}. A pinned one moves only at a
   * {@link #reset}.
   */
  public final int[] wanted;

  /** Likewise its mode. Empty without modes. */
  public final int[] wantedMode;

  /**
   * By operation: a time that it waits for, as for a batch to fill or for its due date. Empty
   * unless {@link #allowWaiting} was called.
   */
  public long[] notBefore = {};

  /** How much the time that an operation takes from a machine counts beside its end. */
  public double loadWeight;

  private final ProblemTiming problem;
  private final boolean fills;
  private boolean hurries;

  /** Whether there is any rule that placing could break. */
  private final boolean mayFail;

  private final int[] chainEnd;
  private final Delays delays;
  private final boolean hasMaxLags;
  private final int[][] after;

  // By machine and by resource: the bookings that count for looking back. Work for a pin does not,
  // since it may lie far ahead of all other.
  private final Bookings[] onMachine;
  private final Bookings[] onResource;

  private final long[] jobEnd;

  /**
   * By stage, or by machine on lines: from when the next job of the common order may start there.
   */
  private final long[] passed;

  // By place in the chain that is being placed.
  private final long[] leastEnd;
  private final long[] leastLeave;

  // What undoing needs: by depth, and the last by operation.
  private final int[] chains;
  private final long[] jobEndBefore;
  private final double[] violationBefore;
  private final long[] passedBefore;

  private int depth;
  private double violation;
  private int preferred;
  private long foundStart;
  private int foundMachine;
  private int foundMode;
  private double foundCost;
  private long foundSetupStart;
  private int[] foundMembers = {};
  private int[] foundSetupMembers = {};

  /** The operations that begin a chain which was passed over. */
  private final BitSet skipped = new BitSet();

  private Placer(ProblemTiming problem, boolean fills) {
    this.problem = problem;
    this.fills = fills;
    mayFail = !problem.isBare();
    timeline = new Timeline(problem, problem::usefulMachines);
    pins = new Pins(problem, timeline);
    wanted = JobLinks.none(problem.operations());
    chainEnd = chainEnds(problem);
    wantedMode = JobLinks.none(timeline.choices.mode.length);
    delays = new Delays(problem, timeline, pins);
    hasMaxLags =
        problem.links().stream()
            .anyMatch(link -> link.max() != ProblemTiming.FREE || link.min() < 0);
    after = new int[problem.jobs()][];
    Arrays.setAll(after, problem::after);
    onMachine = pins.start.length == 0 ? timeline.bookings : bookings(timeline.bookings.length);
    onResource = bookings(problem.resources());
    jobEnd = new long[problem.jobs()];
    passed = new long[problem.isSameLine() ? timeline.bookings.length : problem.stages()];
    leastEnd =
        new long[IntStream.range(0, wanted.length).map(op -> chainEnd[op] - op).max().orElse(0)];
    leastLeave = leastEnd.clone();
    chains = new int[wanted.length];
    jobEndBefore = new long[chains.length];
    violationBefore = new double[mayFail ? chains.length : 0];
    passedBefore = new long[problem.isPermutation() ? chains.length : 0];
    reset();
  }

  /** A placer that puts each operation behind those placed before it on its machine. */
  public static Placer appending(ProblemTiming problem) {
    return new Placer(problem, false);
  }

  /** A placer that also fills gaps. */
  public static Placer filling(ProblemTiming problem) {
    return new Placer(problem, true);
  }

  /**
   * The starts that {@link #appending} whole jobs gives on single machines, with releases, the
   * permutation rule and no other. This needs a fifth of the memory, which tells at millions of
   * operations.
   */
  public static long[] inTurn(ProblemTiming problem, int[] jobs) {
    long[] free = new long[problem.stages()];
    long[] start = new long[problem.operations()];
    for (int job : jobs) {
      long ready = problem.release(job);
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        start[op] = Math.max(ready, free[problem.stage(op)]);
        ready = start[op] + problem.duration(op, 0);
        free[problem.stage(op)] = ready;
      }
    }
    return start;
  }

  /** Undoes all, and books the pinned operations anew. */
  public void reset() {
    undoTo(0);
    pins.book(wanted, wantedMode);
  }

  /** Whether a later start could break a maximum wait or lag, or leave the one that is wished. */
  private boolean keepsStart(int op, long time) {
    return problem.maxWait(op) != ProblemTiming.FREE
        || hasMaxLags
        || (notBefore.length > 0 && time > 0 && notBefore[op] == time);
  }

  /** Makes room in {@link #notBefore}. */
  public void allowWaiting() {
    notBefore = new long[wanted.length];
  }

  /**
   * Completes the timeline's choices, for a schedule to be made from them. {@link #violation} does
   * so too.
   */
  public void settle() {
    double unused = timeline.holdLateSetups();
  }

  /** Keeps the operation at that start as if it were pinned, from the next {@link #reset} on. */
  public void fix(int op, int machine, long start) {
    pins.start[op] = start;
    wanted[op] = machine < problem.usefulMachines(problem.stage(op)) ? machine : ANY;
  }

  /**
   * From now on it seeks few gaps on resources, which costs the most, for a schedule that is due at
   * once.
   */
  public void hurry() {
    hurries = true;
  }

  /** One past the last operation of the chain that this one is in. */
  public int chainEnd(int op) {
    return chainEnd[op];
  }

  /** The job's chains by their first operations, in an order that its pins allow. */
  public int[] chains(int job) {
    if (problem.routes().overlaps(job)) {
      return problem.routes().order(job);
    }
    IntArrayList firsts = new IntArrayList();
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op = chainEnd[op]) {
      firsts.add(op);
    }
    if (problem.isAnyOrder(job) && pins.presses(job)) {
      firsts.sort(
          (a, b) ->
              pins.start[a] != pins.start[b] || pins.start[a] == FREE
                  ? Long.compare(pins.start[a], pins.start[b])
                  : Long.compare(timeline.end[a], timeline.end[b]));
    }
    return firsts.toIntArray();
  }

  /** Places all of a job. */
  public void placeJob(int job) {
    for (int first : chains(job)) {
      place(first, ANY);
    }
  }

  /** When the job's release and the jobs before it let it start. */
  public long release(int job) {
    long ready = problem.release(job);
    for (int other : after[job]) {
      ready = Math.max(ready, jobEnd[other]);
    }
    return ready;
  }

  /** When what is placed lets the chain start, if it is its job's next. */
  public long ready(int first) {
    int job = problem.job(first);
    long ready =
        problem.routes().overlaps(job)
            ? release(job)
            : Math.max(release(job), jobEnd[job]) + problem.minWait(first);
    return delays.any ? Math.max(ready, delays.leastStart(first)) : ready;
  }

  /**
   * Places the chain that begins with this operation, behind what is placed of its job.
   *
   * @param machine the one that is tried first for that operation, or {@link #ANY}
   */
  public void place(int first, int machine) {
    int goal = depth;
    chains[goal] = first;
    int backUps = hurries || !delays.any ? 0 : BACK_UPS;
    while (depth <= goal) {
      int chain = chains[depth];
      placeChain(chain, depth == goal ? machine : ANY);
      boolean backsUp =
          backUps > 0 && delays.raises() < BACK_UPS + (long) BACK_UPS_PER_OPERATION * chains.length;
      delays.backTo = Integer.MAX_VALUE;
      for (int op = chain; delays.any && !skipped.get(chain) && op < chainEnd[chain]; op++) {
        violation += delays.broken(op, backsUp ? goal : -1);
      }
      if (delays.backTo < depth) {
        backUps--;
        takeBack(delays.backTo);
      }
    }
  }

  private void placeChain(int first, int machine) {
    int job = problem.job(first);
    int last = chainEnd[first] - 1;
    jobEndBefore[depth] = jobEnd[job];
    if (mayFail) {
      violationBefore[depth] = violation;
    }
    depth++;
    if (timeline.choices.rejected.get(job)) {
      skipped.set(first);
      return;
    }
    preferred = machine;
    boolean routed = first > problem.firstOperation(job) && problem.routes().isSequence(job);
    long ready =
        routed
            ? jobEnd[job] + problem.minWait(first)
            : Math.max(
                release(job),
                fillsOwnGaps(first) || problem.routes().overlaps(job) ? 0 : jobEnd[job]);
    boolean fits = tryChain(first, ready, true);
    for (int leaps = LEAPS; !fits && leaps >= 0 && !pins.presses(job); leaps--) {
      fits = tryChain(first, ready + (Math.max(0, timeline.lastLeave() - ready) >> leaps), true);
    }
    if (!fits) {
      tryChain(first, ready, false);
    }
    for (int op = first; op <= last && problem.isPermutation(); op++) {
      int lane = lane(op, timeline.machine[op]);
      passedBefore[op] = passed[lane];
      long[] times = CommonOrder.passesAtEnd(problem, op) ? timeline.end : timeline.start;
      passed[lane] = Math.max(passed[lane], times[op]);
    }
    jobEnd[job] = Math.max(jobEnd[job], timeline.end[last]);
  }

  /** The number of chains that are placed. */
  public int depth() {
    return depth;
  }

  /** The first operation of the chain that was placed at that depth. */
  public int chainAt(int index) {
    return chains[index];
  }

  /** Takes back the latest chains, until so many are left. */
  public void undoTo(int left) {
    int goal = Math.min(left, depth);
    takeBack(delays.undoTo(goal));
    while (depth < goal) {
      place(chains[depth], ANY);
    }
  }

  private void takeBack(int left) {
    while (depth > left) {
      int first = chains[--depth];
      for (int op = chainEnd[first] - 1; op >= first && !skipped.get(first); op--) {
        remove(op, first);
        if (problem.isPermutation()) {
          passed[lane(op, timeline.machine[op])] = passedBefore[op];
        }
      }
      skipped.clear(first);
      jobEnd[problem.job(first)] = jobEndBefore[depth];
      violation = mayFail ? violationBefore[depth] : 0;
    }
  }

  /** The end of what is placed of the job. */
  public long jobEnd(int job) {
    return jobEnd[job];
  }

  /** The time by which rules are broken; 0 if all are kept. */
  public double violation() {
    return violation + pins.violation() + timeline.stocks.shortage();
  }

  private int lane(int op, int on) {
    return problem.isSameLine() ? timeline.machineIndex(op, on) : problem.stage(op);
  }

  /** If strict, it keeps all waits or else gives up, but a pin cannot be moved for them. */
  private boolean tryChain(int first, long ready, boolean strict) {
    int end = chainEnd[first];
    for (int at = 0; at < end - first; at++) {
      leastEnd[at] = 0;
      leastLeave[at] = 0;
    }
    double before = violation;
    long retries = (long) RETRIES_PER_OPERATION * (end - first + 1);
    for (int op = first; op < end; ) {
      long from = op == first ? ready : timeline.end[op - 1] + problem.minWait(op);
      from = Math.max(from, problem.earliestStart(op));
      from =
          problem.isSameLine() && !pins.isFixed(op)
              ? from
              : Math.max(from, passed[lane(op, timeline.machine[op])]);
      from = delays.any ? Math.max(from, delays.leastStart(op)) : from;
      long latest = op == first ? NEVER : latestStart(op);
      find(op, first, from, latest);
      if (foundStart > latest && foundStart < NEVER && strict && !pins.isFixed(op - 1)) {
        int at = --op - first;
        if (problem.maxWait(op + 1) != FREE) {
          leastEnd[at] = Math.max(leastEnd[at], foundStart - problem.maxWait(op + 1));
        }
        leastLeave[at] = problem.blocks(op) ? Math.max(leastLeave[at], foundStart) : 0;
        remove(op, first);
        if (--retries < 0) {
          while (op > first) {
            remove(--op, first);
          }
          violation = before;
          return false;
        }
      } else {
        put(op++, first, from, latest);
      }
    }
    return true;
  }

  private long latestStart(int op) {
    long latest = problem.maxWait(op) == FREE ? NEVER : timeline.end[op - 1] + problem.maxWait(op);
    return holds(op - 1) ? Math.min(latest, timeline.latestLeave(op - 1)) : latest;
  }

  /** Whether it keeps its machine until its job's next operation starts. */
  private boolean holds(int op) {
    return timeline.isBooked(op) && problem.blocks(op);
  }

  private boolean fillsOwnGaps(int op) {
    int job = problem.job(op);
    int first = problem.firstOperation(job);
    return problem.isAnyOrder(job)
        && fills
        && !problem.isPermutation()
        && chainEnd[first] == first + 1
        && problem.endOperation(job) - first <= MOST_SIBLINGS;
  }

  /** Takes the best machine that starts in time, or else the one that starts first. */
  private void find(int op, int first, long from, long latest) {
    if (pins.isFixed(op)) {
      foundStart = timeline.start[op];
      foundMachine = timeline.machine[op];
      return;
    }
    foundStart = NEVER;
    foundMachine = problem.option(op, 0);
    foundCost = Double.POSITIVE_INFINITY;
    if (op > first && holds(op - 1)) {
      // A pinned operation was booked up to a guess at this start.
      timeline.leave[op - 1] = timeline.end[op - 1];
    }
    long earliest = notBefore.length == 0 ? from : Math.max(from, notBefore[op]);
    int forced =
        timeline.ties.required(op) >= 0
            ? timeline.ties.required(op)
            : wanted[op] != ANY && timeline.ties.allows(op, wanted[op]) ? wanted[op] : ANY;
    int chosen = wantedMode.length == 0 ? ANY : wantedMode[op];
    // Wishes that leave no room give way: first the machine, and then the mode.
    for (int round = 0; round < (problem.hasModes(op) ? 3 : 1) && foundStart >= NEVER; round++) {
      for (int mode = 0; mode < problem.modes(op); mode++) {
        if ((chosen == ANY || chosen == mode || round == 2)
            && (!problem.hasModes(op) || problem.isWithinCapacities(op, mode))) {
          find(op, mode, round == 0 ? forced : timeline.ties.required(op), first, earliest, latest);
        }
      }
    }
  }

  private void find(int op, int mode, int forced, int first, long from, long latest) {
    Choices choices = timeline.choices;
    if (wantedMode.length > 0) {
      choices.mode[op] = mode;
    }
    boolean follows = op > first && holds(op - 1);
    boolean looksBack = counts(op);
    long earliest = timeline.stocks.suppliedFrom(op, mode, from);
    Amounts needs = problem.needs(op, mode);
    for (int i = 0; looksBack && i < needs.size(); i++) {
      earliest =
          Math.max(
              earliest,
              endOf(
                  onResource[needs.key(i)],
                  hurries ? HURRIED_LOOK_BACK_ON_RESOURCES : LOOK_BACK_ON_RESOURCES));
    }
    int count = forced == ANY ? problem.usefulOptions(op) : 1;
    boolean listed = problem.listsMachines(op);
    boolean alike =
        !listed
            && problem.hasIdenticalMachines(problem.stage(op))
            && !problem.batches(problem.stage(op))
            && !problem.listsMachinesInSomeMode(op);
    int tried = fills && !listed ? Math.min(count, MOST_MACHINES) : count;
    int offset =
        op == first && preferred != ANY && !listed
            ? preferred
            : tried < count ? (int) ((long) depth * tried % count) : 0;
    for (int i = 0; i < tried; i++) {
      int on =
          forced == ANY
              ? problem.option(op, offset + i < count ? offset + i : (offset + i) % count)
              : forced;
      if (mayFail
          && (!problem.canRun(op, mode, on)
              || !timeline.ties.allows(op, on)
              || (forced != ANY && problem.options(op) == 1 && on != problem.option(op, 0)))) {
        continue;
      }
      long duration = problem.duration(op, mode, on);
      long time =
          leastEnd[op - first] == 0
              ? earliest
              : Math.max(
                  earliest,
                  problem.startToEndFrom(
                      op, timeline.hours(op, on), duration, leastEnd[op - first]));
      time = delays.any ? Math.max(time, delays.leastStart(op, on)) : time;
      time = problem.isSameLine() ? Math.max(time, passed[lane(op, on)]) : time;
      double atBest =
          (double) (time - from)
              + (problem.batches(problem.stage(op)) ? 1 : 1 + loadWeight) * (double) duration;
      int index = timeline.machineIndex(op, on);
      boolean sameMachine =
          follows && index == timeline.machineIndex(op - 1, timeline.machine[op - 1]);
      if (atBest > foundCost
          || (sameMachine && duration > 0 && problem.setup(op - 1, op, on) > 0)) {
        continue;
      }
      if (looksBack && duration > 0) {
        time = Math.max(time, lookBack(op, onMachine[index]));
      }
      time = timeline.findRoom(op, on, time, leastLeave[op - first], fillsOwnGaps(op));
      if (choices.members.length > 0
          && problem.pauses(op)
          && time < NEVER
          && !problem.batches(problem.stage(op))) {
        time =
            timeline.endSooner(
                op, on, time, keepsStart(op, time) ? time : latest, fillsOwnGaps(op));
      }
      double cost =
          time > latest || time >= NEVER
              ? Double.POSITIVE_INFINITY
              : (double) (timeline.foundEnd - from)
                  + loadWeight * (double) (timeline.addedWork + timeline.addedSetup);
      // A job order means the first of the machines on which an operation ends equally early.
      boolean byStart = fills || cost == Double.POSITIVE_INFINITY;
      if (cost < foundCost || (cost == foundCost && time < foundStart && byStart)) {
        foundCost = cost;
        foundStart = time;
        foundMachine = on;
        foundMode = mode;
        foundMembers = duration == 0 ? IntArrays.EMPTY_ARRAY : choices.members(op);
        foundSetupMembers = choices.setupMembers(op);
        foundSetupStart = choices.setupStart(op, 0, 0);
        if (alike && time == earliest && cost <= atBest) {
          return;
        }
      }
    }
  }

  /**
   * The time from which room is sought on the machine. Even when appending, its last batch may be
   * joined.
   */
  private long lookBack(int op, Bookings booked) {
    return endOf(booked, fills ? LOOK_BACK : problem.batches(problem.stage(op)) ? 1 : 0);
  }

  /** Brings back the choices that went with what was found. */
  private void chooseFound(int op) {
    Choices choices = timeline.choices;
    if (choices.mode.length > 0) {
      choices.mode[op] = foundMode;
    }
    if (choices.members.length > 0) {
      choices.members[op] = foundMembers;
    }
    if (choices.setupStart.length > 0) {
      choices.setupStart[op] = foundSetupStart;
    }
    if (choices.setupMembers.length > 0) {
      choices.setupMembers[op] = foundSetupMembers;
    }
  }

  /** Whether its booking counts for looking back. */
  private boolean counts(int op) {
    return !fills || !pins.presses(problem.job(op));
  }

  /** The end of the booking with so many behind it, or 0. */
  private long endOf(Bookings booked, int behind) {
    return booked.size > behind ? timeline.end[booked.ops[booked.size - 1 - behind]] : 0;
  }

  /** Books what {@link #find} found, and counts by how much that misses the window. */
  private void put(int op, int first, long from, long latest) {
    if (foundStart >= NEVER) {
      timeline.set(op, foundMachine, from);
      violation += 1.0 + (double) problem.longestDuration(op);
    } else {
      violation +=
          (double) Math.max(0, from - foundStart) + (double) Math.max(0, foundStart - latest);
      if (!pins.isFixed(op)) {
        chooseFound(op);
        timeline.book(op, foundMachine, foundStart);
        count(op, true);
      }
    }
    if (op > first && holds(op - 1)) {
      long allowed = timeline.latestLeave(op - 1);
      // Its own booking may have added a setup behind the batch that it leaves.
      violation += foundStart <= latest ? (double) Math.max(0, timeline.start[op] - allowed) : 0;
      timeline.leave[op - 1] =
          Math.max(timeline.end[op - 1], Math.min(timeline.start[op], allowed));
    }
    if (delays.any) {
      delays.put(op, depth - 1);
    }
  }

  private void remove(int op, int first) {
    if (pins.isFixed(op)) {
      pins.hold(op);
    } else {
      count(op, false);
      timeline.unbook(op);
    }
    if (op > first) {
      timeline.leave[op - 1] = timeline.end[op - 1];
    }
    if (delays.any) {
      delays.remove(op);
    }
  }

  private void count(int op, boolean booked) {
    if (!timeline.isBooked(op) || !counts(op)) {
      return;
    }
    if (onMachine != timeline.bookings) {
      count(onMachine[timeline.machineIndex(op, timeline.machine[op])], op, booked);
    }
    Amounts needs = problem.needs(op, timeline.choices.mode(op));
    for (int i = 0; i < needs.size(); i++) {
      count(onResource[needs.key(i)], op, booked);
    }
  }

  private static void count(Bookings list, int op, boolean booked) {
    if (booked) {
      list.add(op);
    } else {
      list.remove(op);
    }
  }

  private Bookings[] bookings(int count) {
    Bookings[] all = new Bookings[count];
    Arrays.setAll(all, index -> new Bookings(timeline.start));
    return all;
  }

  /**
   * A job in any order is one chain, in its listed order, if it blocks somewhere. In one whose
   * operations overlap, each is a chain.
   */
  private static int[] chainEnds(ProblemTiming problem) {
    int[] ends = new int[problem.operations()];
    for (int job = 0; job < problem.jobs(); job++) {
      int first = problem.firstOperation(job);
      int end = problem.endOperation(job);
      boolean whole =
          problem.isAnyOrder(job) && IntStream.range(first, end).anyMatch(problem::blocks);
      for (int op = end - 1; op >= first; op--) {
        boolean tied =
            op + 1 < end
                && !problem.routes().overlaps(job)
                && (whole || problem.blocks(op) || problem.maxWait(op + 1) != FREE);
        ends[op] = tied ? ends[op + 1] : op + 1;
      }
    }
    return ends;
  }
}
