package dev.takt.model;

import dev.takt.factory.MachineState;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * What a problem states has happened: the operations that have begun or are skipped, and what the
 * machines are set up for. All other operations are <em>open</em>. A machine, mode or member that a
 * fact leaves out is taken to be the first that was free. Immutable.
 */
public final class Facts {
  /**
   * How an operation ran.
   *
   * @param members those of its skills, each once for every unit
   */
  public record Way(int machine, int mode, IntList members) {}

  private final ProblemData problem;
  private final Int2ObjectMap<Way> ways = new Int2ObjectOpenHashMap<>(0);
  private final Int2ObjectMap<Way> statedWays = new Int2ObjectOpenHashMap<>(0);
  private final Map<Integer, Map<Integer, MachineState>> states = new HashMap<>();
  private final boolean any;

  /** Takes each operation's index in the draft. */
  Facts(ProblemData problem, Draft draft, int[] order) {
    this.problem = problem;
    for (Map.Entry<Integer, Map<Integer, MachineState>> stage : draft.states.entrySet()) {
      states.put(stage.getKey(), Map.copyOf(stage.getValue()));
    }
    any =
        !states.isEmpty()
            || problem.states(Attribute.SKIP)
            || problem.states(Attribute.ACTUAL_START);
    if (problem.states(Attribute.ACTUAL_START)) {
      chooseWays(op -> draft.operations.get(order[op]));
    }
  }

  /** Where none is stated, the present is the latest actual time. */
  static long present(long stated, Times times) {
    long latest = stated;
    for (Attribute attribute : List.of(Attribute.ACTUAL_START, Attribute.ACTUAL_END)) {
      for (long time : times.column(attribute)) {
        latest = stated > 0 || time == ProblemData.FREE ? latest : Math.max(latest, time);
      }
    }
    return latest;
  }

  /** Whether the problem states any. */
  public boolean any() {
    return any;
  }

  /** Whether the operation has an actual start. */
  public boolean hasBegun(int op) {
    return any && start(op) != ProblemData.FREE;
  }

  public boolean isSkipped(int op) {
    return any && problem.get(Attribute.SKIP, op) != 0;
  }

  /** Whether the operation has yet to begin. */
  public boolean isOpen(int op) {
    return !hasBegun(op) && !isSkipped(op);
  }

  /** Whether all of the job is skipped, so that it counts for nothing. */
  public boolean skipsJob(int job) {
    return any && operations(job).allMatch(this::isSkipped);
  }

  /** Whether some of the job has yet to begin. */
  public boolean hasOpen(int job) {
    return operations(job).anyMatch(this::isOpen);
  }

  /** The job's operation that began last, or -1. */
  public int latest(int job) {
    return operations(job)
        .filter(this::hasBegun)
        .reduce((a, b) -> start(a) > start(b) ? a : b)
        .orElse(-1);
  }

  /** The operation's actual start, or {@link ProblemData#FREE}. */
  public long start(int op) {
    return problem.get(Attribute.ACTUAL_START, op);
  }

  /** For an operation that has begun. */
  public Way way(int op) {
    return ways.get(op);
  }

  /** Likewise as it is stated, with -1 and no members for what is not. */
  public Way statedWay(int op) {
    return statedWays.get(op);
  }

  /** Whether there was a choice of way, and the problem does not state it. */
  public boolean isAssumed(int op) {
    Way stated = statedWay(op);
    return (stated.machine < 0 && problem.options(op) > 1)
        || (stated.mode < 0 && problem.modes(op) > 1)
        || stated.members.size() < way(op).members.size();
  }

  /** Its whole working time, run that way. */
  public long duration(int op) {
    return problem.duration(op, way(op).mode, way(op).machine);
  }

  /** What it holds while it works: members in place of skills, and no more than there is. */
  public Amounts holds(int op) {
    Map<Integer, Long> held = new HashMap<>();
    Amounts needs = problem.needs(op, way(op).mode);
    for (int i = 0; i < needs.size(); i++) {
      held.put(needs.key(i), problem.resource(needs.key(i)).isSkill() ? 0 : needs.value(i));
    }
    way(op).members.forEach(member -> held.merge(member, 1L, Long::sum));
    held.replaceAll((resource, amount) -> Math.min(amount, problem.capacity(resource)));
    return Amounts.of(held);
  }

  /** The stated states of the stage's machines. */
  public Map<Integer, MachineState> states(int stage) {
    return states.getOrDefault(stage, Map.of());
  }

  /** The operations that it directly follows, as if the skipped ones were not listed. */
  public int[] predecessors(int op) {
    return through(problem.predecessors(op), this::isSkipped, problem::predecessors);
  }

  /** The lots in which its job moves on to it. None come from a skipped operation. */
  public int lots(int op) {
    return problem.lots(op) > 1
            && Arrays.stream(problem.predecessors(op)).noneMatch(this::isSkipped)
        ? problem.lots(op)
        : 1;
  }

  /** The open operations that it follows by way of begun ones, which ran out of turn. */
  public int[] openAncestors(int op) {
    int[] begun = Arrays.stream(predecessors(op)).filter(this::hasBegun).toArray();
    return through(begun, other -> !isOpen(other), problem::predecessors);
  }

  /** The jobs that it comes after, as if the skipped ones were not listed. */
  public int[] after(int job) {
    return through(problem.after(job), this::skipsJob, problem::after);
  }

  /**
   * The open operations whose first start lets a begun one leave its blocking stage; none if it
   * does not block. Only the latest of a job can, and not in a batch, beside other operations of
   * its job or in a job with exclusions.
   */
  public int[] releasing(int op) {
    int job = problem.job(op);
    if (!problem.rules(problem.stage(op)).blocking()
        || problem.batches(problem.stage(op))
        || latest(job) != op
        || problem.excludes(job).length > 0
        || operations(job)
            .anyMatch(other -> problem.statesFollows(other) || problem.lots(other) > 1)) {
      return IntArrays.EMPTY_ARRAY;
    }
    return operations(job)
        .filter(
            other ->
                isOpen(other)
                    && (problem.isAnyOrder(job)
                        || Arrays.equals(predecessors(other), new int[] {op})))
        .toArray();
  }

  private IntStream operations(int job) {
    return IntStream.range(problem.firstOperation(job), problem.endOperation(job));
  }

  /** Replaces each that is passed by those before it. */
  private static int[] through(int[] first, IntPredicate isPassed, IntFunction<int[]> before) {
    if (first.length == 0 || Arrays.stream(first).noneMatch(isPassed)) {
      return first;
    }
    IntArrayList reached = new IntArrayList(first);
    Set<Integer> seen = new HashSet<>(reached);
    for (int i = 0; i < reached.size(); i++) {
      if (isPassed.test(reached.getInt(i))) {
        Arrays.stream(before.apply(reached.getInt(i))).filter(seen::add).forEach(reached::add);
      }
    }
    return reached.intStream().filter(isPassed.negate()).sorted().toArray();
  }

  /**
   * The latest come first, and of those the ones that state their machine, since only running work
   * competes.
   */
  private void chooseWays(IntFunction<Draft.Operation> stated) {
    IntToLongFunction ends = op -> problem.get(Attribute.ACTUAL_END, op);
    int[] begun = IntStream.range(0, problem.operations()).filter(this::hasBegun).toArray();
    IntArrays.mergeSort(
        begun,
        (a, b) ->
            ends.applyAsLong(a) != ends.applyAsLong(b)
                ? Long.compare(ends.applyAsLong(b), ends.applyAsLong(a))
                : Boolean.compare(
                    stated.apply(a).actualMachine < 0, stated.apply(b).actualMachine < 0));
    Map<List<Integer>, Long> takenFrom = new HashMap<>();
    int[] busy = new int[problem.resources()];
    for (int op : begun) {
      Draft.Operation given = stated.apply(op);
      int machine =
          given.actualMachine >= 0
              ? given.actualMachine
              : IntStream.range(0, problem.options(op))
                  .map(i -> problem.option(op, i))
                  .filter(
                      on ->
                          takenFrom.getOrDefault(List.of(problem.stage(op), on), ProblemData.FREE)
                              >= ends.applyAsLong(op))
                  .findFirst()
                  .orElse(problem.option(op, 0));
      takenFrom.merge(List.of(problem.stage(op), machine), start(op), Math::min);
      int mode =
          given.actualMode >= 0
              ? given.actualMode
              : IntStream.range(0, problem.modes(op))
                  .filter(each -> problem.canRun(op, each, machine))
                  .findFirst()
                  .orElse(0);
      IntList members =
          given.actualMembers.isEmpty()
              ? freeMembers(problem.needs(op, mode), busy)
              : given.actualMembers;
      given.actualMembers.forEach(member -> busy[member]++);
      ways.put(op, new Way(machine, mode, members));
      statedWays.put(op, new Way(given.actualMachine, given.actualMode, given.actualMembers));
    }
  }

  private IntList freeMembers(Amounts needs, int[] busy) {
    IntArrayList members = new IntArrayList();
    for (int i = 0; i < needs.size(); i++) {
      IntList able = problem.resource(needs.key(i)).members();
      for (int unit = 0; unit < needs.value(i) && !able.isEmpty(); unit++) {
        members.add(
            (int)
                Collections.min(
                    able,
                    Comparator.comparingInt(member -> busy[member] - problem.capacity(member))));
        busy[members.topInt()]++;
      }
    }
    return IntList.of(members.toIntArray());
  }
}
