package dev.takt.solver.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import com.google.ortools.util.Domain;
import dev.takt.bounds.Windows;
import dev.takt.factory.WorkingTime;
import dev.takt.model.Amounts;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.Operations;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An operation's variables in the {@link IntervalModel}. An <em>option</em> is a group of machines,
 * a mode and an elapsed time, with the starts at which working time gives just that. So breaks cost
 * only holes in domains and, where the operation pauses, a literal for each different length. A
 * rejected job's operations have the option of the length 0 at time 0.
 */
final class Options {
  /** The condition that always holds. One that never does is null. */
  static final Literal[] ALWAYS = {};

  /**
   * One way to run it.
   *
   * @param group -1 if it is rejected
   * @param crew if it pauses, the different hours of the members of its skills
   * @param work in a batch, that of the longest member
   * @param marks for each number of lots that matters, the time until the first is done; then until
   *     its own last begins
   */
  record Option(
      int group, int mode, Set<WorkingTime> crew, long work, long size, List<Long> marks) {}

  private static final Option REJECTED = new Option(-1, 0, Set.of(), 0, 0, List.of());

  private final Problem problem;
  private final Variables variables;
  private final int op;
  private final int[][] groups;
  private final List<Integer> lots;
  private final List<Option> options = new ArrayList<>();

  /** By option: pairs of a first and a last start. */
  private final Map<Option, LongArrayList> starts = new HashMap<>();

  private final Map<BitSet, Literal[]> conditions = new HashMap<>();
  private BoolVar[] literals = {};

  /** The hint's option, or -1. */
  private int hinted = -1;

  Options(Problem problem, Windows windows, Variables variables, int op) {
    this.problem = problem;
    this.variables = variables;
    this.op = op;
    groups = variables.groups[problem.stage(op)];
    lots =
        problem.routes().overlaps(problem.job(op))
            ? IntStream.concat(IntStream.of(op), Arrays.stream(problem.routes().successors(op)))
                .map(problem::lots)
                .filter(count -> count > 1)
                .distinct()
                .boxed()
                .toList()
            : List.of();
    for (int group = 0; group < groups.length && !windows.isExcluded(problem.job(op)); group++) {
      int machine = groups[group][0];
      for (int mode = 0;
          mode < problem.modes(op) && Operations.mayTake(problem, op, machine);
          mode++) {
        if (problem.canRun(op, mode, machine)
            && (problem.isWithinCapacities(op, mode) || problem.duration(op, mode, machine) == 0)) {
          list(group, mode, windows);
        }
      }
    }
    if (options.isEmpty() && !windows.isOptional(problem.job(op))) {
      variables.model.addBoolOr(ALWAYS);
    }
    if (options.isEmpty() || windows.isOptional(problem.job(op))) {
      options.add(REJECTED);
      starts.put(REJECTED, LongArrayList.of(0, 0));
    }
  }

  /** The different hours of those who could meet the needs for skills. */
  static List<WorkingTime> memberHours(Problem problem, Amounts needs) {
    return IntStream.range(0, needs.size())
        .flatMap(i -> problem.resource(needs.key(i)).members().intStream())
        .mapToObj(problem::resourceHours)
        .filter(hours -> hours != WorkingTime.ALWAYS)
        .distinct()
        .toList();
  }

  /** The units that are needed of all skills. */
  static long units(Problem problem, Amounts needs) {
    return IntStream.range(0, needs.size())
        .filter(i -> problem.resource(needs.key(i)).isSkill())
        .mapToLong(needs::value)
        .sum();
  }

  private void list(int group, int mode, Windows windows) {
    int machine = groups[group][0];
    long own = problem.duration(op, mode, machine);
    Amounts needs = problem.needs(op, mode);
    List<Set<WorkingTime>> crews = new ArrayList<>(List.of(Set.of()));
    for (WorkingTime hours :
        own > 0 && problem.pauses(op) ? memberHours(problem, needs) : List.<WorkingTime>of()) {
      for (Set<WorkingTime> crew : List.copyOf(crews)) {
        if (crew.size() < units(problem, needs)) {
          Set<WorkingTime> larger = new LinkedHashSet<>(crew);
          larger.add(hours);
          crews.add(larger);
        }
      }
    }
    for (Set<WorkingTime> crew : crews) {
      WorkingTime hours =
          crew.stream()
              .reduce(
                  problem.workingTime(problem.stage(op), machine, needs, IntArrays.EMPTY_ARRAY),
                  WorkingTime::and);
      for (long work :
          own > 0 && problem.batches(problem.stage(op))
              ? variables.batchLengths(op, machine, own)
              : new long[] {own}) {
        list(
            new Option(group, mode, crew, work, 0, List.of()),
            work == 0 ? WorkingTime.ALWAYS : hours,
            windows);
      }
    }
  }

  private void list(Option kind, WorkingTime hours, Windows windows) {
    List<Option> found = new ArrayList<>();
    long work = kind.work;
    long start = problem.nextStart(op, hours, work, windows.earliestStart(op));
    while (start <= windows.latestStart(op)
        && problem.end(op, hours, work, start) <= windows.latestEnd(op)) {
      long end = problem.end(op, hours, work, start);
      long room = Math.min(windows.latestStart(op) - start, windows.latestEnd(op) - end);
      List<Long> marks = new ArrayList<>();
      if (end > start) {
        room =
            Math.min(
                room, Math.min(hours.nextBreak(start) - 1 - start, hours.nextBreak(end - 1) - end));
        for (int i = 0; !lots.isEmpty() && i <= lots.size(); i++) {
          long done =
              problem.end(
                  op,
                  hours,
                  i < lots.size() ? work / lots.get(i) : work - work / problem.lots(op) + 1,
                  start);
          room = Math.min(room, hours.nextBreak(done - 1) - done);
          marks.add(done - start - (i < lots.size() ? 0 : 1));
        }
      }
      Option option = new Option(kind.group, kind.mode, kind.crew, work, end - start, marks);
      if (starts.putIfAbsent(option, new LongArrayList()) == null) {
        found.add(option);
      }
      startsOf(option).addAll(LongArrayList.of(start, start + room));
      start = problem.nextStart(op, hours, work, start + room + 1);
    }
    found.sort(Comparator.comparingLong(Option::size));
    options.addAll(found);
  }

  /** Makes the start, the end, the interval and the choices. */
  void add() {
    CpModel model = variables.model;
    LongArrayList all = new LongArrayList();
    options.forEach(option -> all.addAll(startsOf(option)));
    Domain union = Domain.fromFlatIntervals(all.toLongArray());
    IntVar start =
        variables.hinted(
            model.newIntVarFromDomain(union, "start_" + op), schedule -> schedule.start(op));
    variables.start[op] = start;
    Schedule hint = variables.hint;
    hinted =
        hint == null
            ? -1
            : IntStream.range(0, options.size())
                .filter(i -> isTaken(options.get(i), hint))
                .findFirst()
                .orElse(-1);
    literals = new BoolVar[options.size() == 1 && groups.length == 1 ? 0 : options.size()];
    for (int i = 0; i < literals.length; i++) {
      boolean taken = i == hinted;
      literals[i] = variables.bool("mode_" + op + "_" + i, schedule -> taken);
      long[] own = startsOf(options.get(i)).toLongArray();
      if (!Arrays.equals(own, union.flattenedIntervals())) {
        model
            .addLinearExpressionInDomain(start, Domain.fromFlatIntervals(own))
            .onlyEnforceIf(literals[i]);
      }
    }
    if (literals.length > 0) {
      model.addExactlyOne(literals);
    }
    long size = fixedSize(option -> true);
    if (size >= 0) {
      variables.end[op] = LinearExpr.affine(start, 1, size);
      variables.interval[op] = model.newFixedSizeIntervalVar(start, size, "");
    } else {
      LinearArgument length = value("size_" + op, Option::size);
      long least = options.stream().mapToLong(Option::size).min().orElseThrow();
      long latest =
          options.stream()
              .mapToLong(option -> startsOf(option).topLong() + option.size)
              .max()
              .orElseThrow();
      variables.end[op] =
          variables.integer(union.min() + least, latest, "end_" + op, schedule -> schedule.end(op));
      variables.interval[op] = model.newIntervalVar(start, length, variables.end[op], "");
    }
    variables.leave[op] = variables.end[op];
  }

  /** The option that a solution has. */
  Option chosen(ToLongFunction<LinearArgument> value) {
    int index = 0;
    while (index + 1 < literals.length && value.applyAsLong(literals[index]) == 0) {
      index++;
    }
    return options.get(index);
  }

  /** The condition that one of these options is chosen: at most one literal. */
  Literal @Nullable [] when(Predicate<Option> wanted) {
    BitSet some = new BitSet();
    IntStream.range(0, options.size()).filter(i -> wanted.test(options.get(i))).forEach(some::set);
    if (some.isEmpty() || some.cardinality() == options.size()) {
      return some.isEmpty() ? null : ALWAYS;
    }
    return conditions.computeIfAbsent(
        some,
        unused -> {
          if (some.cardinality() == 1 || some.cardinality() == options.size() - 1) {
            return new Literal[] {
              some.cardinality() == 1
                  ? literals[some.nextSetBit(0)]
                  : literals[some.nextClearBit(0)].not()
            };
          }
          BoolVar any = variables.bool("", schedule -> hinted >= 0 && some.get(hinted));
          variables.model.addEquality(
              any,
              LinearExpr.sum(some.stream().mapToObj(i -> literals[i]).toArray(BoolVar[]::new)));
          return new Literal[] {any};
        });
  }

  /** The condition that it is on a machine of the group, whatever its length. */
  Literal @Nullable [] on(int group) {
    return when(option -> option.group == group);
  }

  /** The condition that it holds a machine of the group. */
  Literal @Nullable [] holds(int group) {
    return when(option -> option.group == group && option.size > 0);
  }

  /** The condition that its length is not 0. */
  Literal @Nullable [] isBusy() {
    return when(option -> option.size > 0);
  }

  /** The different values that the options have, ascending. */
  long[] values(ToLongFunction<Option> of) {
    return options.stream().mapToLong(of).distinct().sorted().toArray();
  }

  /** The chosen option's value, as a constant or a variable. */
  LinearArgument value(String name, ToLongFunction<Option> of) {
    long[] values = values(of);
    if (values.length == 1) {
      return LinearExpr.constant(values[0]);
    }
    IntVar value =
        variables.hinted(
            variables.model.newIntVarFromDomain(Domain.fromValues(values), name),
            schedule -> of.applyAsLong(options.get(Math.max(0, hinted))));
    variables.model.addEquality(value, sum(of));
    return value;
  }

  /** Likewise as a sum over the options. */
  LinearExpr sum(ToLongFunction<Option> of) {
    long[] each = options.stream().mapToLong(of).toArray();
    return values(of).length == 1
        ? LinearExpr.constant(each[0])
        : LinearExpr.weightedSum(literals, each);
  }

  /** The time from its start until the first of so many lots is done. */
  LinearExpr firstLot(int count) {
    return sum(option -> option.marks.isEmpty() ? 0 : option.marks.get(lots.indexOf(count)));
  }

  /** The time from its start until it begins its own last lot. */
  LinearExpr lastLot() {
    return sum(option -> option.marks.isEmpty() ? 0 : option.marks.get(lots.size()));
  }

  /** Its interval, which is there only under these options, or null if there are none. */
  @Nullable IntervalVar interval(Predicate<Option> wanted) {
    Literal[] condition = when(wanted);
    long size = fixedSize(wanted);
    if (condition == null || condition.length == 0) {
      return condition == null ? null : variables.interval[op];
    }
    return size < 0
        ? variables.optional(variables.interval[op], condition)
        : variables.model.newOptionalFixedSizeIntervalVar(
            variables.start[op], size, condition[0], "");
  }

  /** The elapsed time under these options, or -1 if it varies. */
  private long fixedSize(Predicate<Option> wanted) {
    long[] sizes = options.stream().filter(wanted).mapToLong(Option::size).distinct().toArray();
    return sizes.length == 1 ? sizes[0] : -1;
  }

  private LongArrayList startsOf(Option option) {
    return Objects.requireNonNull(starts.get(option));
  }

  private boolean isTaken(Option option, Schedule schedule) {
    if (option.group < 0 || schedule.isRejected(problem.job(op))) {
      return option.group < 0 && schedule.isRejected(problem.job(op));
    }
    LongArrayList own = startsOf(option);
    boolean then =
        IntStream.range(0, own.size() / 2)
            .anyMatch(
                i ->
                    own.getLong(2 * i) <= schedule.start(op)
                        && schedule.start(op) <= own.getLong(2 * i + 1));
    Set<WorkingTime> crew =
        Arrays.stream(
                problem.pauses(op) && option.work > 0
                    ? schedule.members(op)
                    : IntArrays.EMPTY_ARRAY)
            .mapToObj(problem::resourceHours)
            .filter(hours -> hours != WorkingTime.ALWAYS)
            .collect(Collectors.toSet());
    return then
        && Arrays.binarySearch(groups[option.group], schedule.machine(op)) >= 0
        && option.mode == schedule.mode(op)
        && option.work == schedule.duration(op)
        && option.crew.equals(crew);
  }
}
