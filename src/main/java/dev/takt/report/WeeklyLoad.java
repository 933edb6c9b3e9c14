package dev.takt.report;

import dev.takt.factory.Clock;
import dev.takt.factory.WorkingTime;
import dev.takt.model.Amounts;
import dev.takt.problem.Checker;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How much of their working time the machines and resources are busy, by calendar week from the
 * present on. Setups count. It is empty without a clock.
 */
public final class WeeklyLoad {
  private static final int MOST_WEEKS = 52;

  /** A machine or a resource. The last of its numbers is for the whole plan. */
  private record Load(String name, int capacity, Set<WorkingTime> hours, DoubleArrayList busy) {}

  private final Problem problem;
  private final List<LocalDate> mondays = new ArrayList<>();

  /** Where the weeks begin, and where the last ends. */
  private final LongArrayList edges = new LongArrayList();

  private final Map<List<Integer>, Load> loads =
      new TreeMap<>(
          Comparator.<List<Integer>, Integer>comparing(key -> key.get(0))
              .thenComparing(key -> key.get(1)));
  private long end;

  public WeeklyLoad(Schedule schedule) {
    problem = schedule.problem();
    Clock clock = problem.clock().orElse(null);
    LocalDateTime today =
        clock == null ? null : clock.date(problem.time(problem.now())).orElse(null);
    if (clock == null || today == null) {
      return;
    }
    end = Checker.objective(schedule, Objective.MAKESPAN);
    edges.add(problem.now());
    for (LocalDate monday = today.toLocalDate().with(DayOfWeek.MONDAY);
        edges.topLong() < end && mondays.size() < MOST_WEEKS;
        monday = monday.plusWeeks(1)) {
      mondays.add(monday);
      edges.add(problem.ticksUpTo(clock.time(monday.plusWeeks(1).atStartOfDay())));
    }
    long[] setups = schedule.setups();
    IntStream.range(0, setups.length)
        .filter(op -> schedule.end(op) > Math.max(problem.now(), schedule.start(op)))
        .forEach(op -> add(schedule, op, setups[op]));
  }

  /**
   * The machine or resource with the largest share of its working time in use, from the present to
   * the plan's end.
   */
  Optional<String> bottleneck() {
    return loads.values().stream()
        .max(Comparator.comparingDouble(load -> share(load, mondays.size())))
        .map(
            load ->
                "%s, busy %s of its working time until the plan ends."
                    .formatted(load.name, percent(share(load, mondays.size()))));
  }

  /** A row for each that has work, the bottleneck marked. */
  public Figure.Table table() {
    List<String> header = new ArrayList<>(List.of("Machine or resource"));
    mondays.forEach(monday -> header.add("Week of " + monday));
    header.add("Whole plan");
    List<List<String>> rows = new ArrayList<>();
    for (Load load : loads.values()) {
      rows.add(
          Stream.concat(
                  Stream.of(load.name),
                  IntStream.rangeClosed(0, mondays.size())
                      .mapToObj(week -> percent(share(load, week))))
              .toList());
    }
    if (!rows.isEmpty()) {
      rows.add(
          Stream.concat(
                  Stream.of("Bottleneck"),
                  IntStream.rangeClosed(0, mondays.size())
                      .mapToObj(
                          week ->
                              loads.values().stream()
                                  .filter(load -> share(load, week) > 0)
                                  .max(Comparator.comparingDouble(load -> share(load, week)))
                                  .map(Load::name)
                                  .orElse("")))
              .toList());
    }
    return new Figure.Table("Load by week", header, rows);
  }

  private void add(Schedule schedule, int op, long setup) {
    int stage = problem.stage(op);
    WorkingTime machineHours = problem.workingTime(stage, schedule.machine(op));
    Load machine =
        loads.computeIfAbsent(
            List.of(stage, schedule.machine(op)),
            unused -> load(Words.machine(problem, stage, schedule.machine(op)), 1));
    machine.hours.add(machineHours);
    long from = problem.facts().hasBegun(op) ? problem.begun().resume(op) : schedule.start(op);
    if (schedule.leader(op) == op) {
      book(machine, machineHours, from, schedule.end(op), 1);
    }
    hold(
        problem.needs(op, schedule.mode(op)),
        schedule.members(op),
        machineHours,
        schedule.workingTime(op),
        from,
        schedule.end(op));
    if (setup > 0) {
      long start = Bars.setupStart(schedule, op, setup);
      book(machine, machineHours, start, machineHours.after(start, setup), 1);
      hold(
          problem.setupNeeds(stage),
          schedule.setupMembers(op),
          machineHours,
          machineHours,
          start,
          start + setup);
    }
  }

  /** A resource without hours of its own is there while its machines work. */
  private void hold(
      Amounts needs,
      int[] members,
      WorkingTime machineHours,
      WorkingTime hours,
      long from,
      long to) {
    for (int i = 0; i < needs.size() + members.length; i++) {
      int resource = i < needs.size() ? needs.key(i) : members[i - needs.size()];
      if (!problem.resource(resource).isSkill()) {
        Load load =
            loads.computeIfAbsent(
                List.of(problem.stages(), resource),
                unused -> load(problem.resourceName(resource), problem.capacity(resource)));
        load.hours.add(
            problem.resource(resource).shifts().isEmpty()
                ? machineHours.and(problem.resourceHours(resource))
                : problem.resourceHours(resource));
        book(load, hours, from, to, i < needs.size() ? needs.value(i) : 1);
      }
    }
  }

  private Load load(String name, int capacity) {
    return new Load(
        name, capacity, new HashSet<>(), new DoubleArrayList(new double[mondays.size() + 1]));
  }

  private void book(Load load, WorkingTime hours, long from, long to, long amount) {
    for (int week = 0; week <= mondays.size(); week++) {
      long first = Math.max(from, start(week));
      long last = Math.min(to, stop(week));
      load.busy.elements()[week] +=
          first < last ? (double) amount * (double) (hours.worked(last) - hours.worked(first)) : 0;
    }
  }

  private double share(Load load, int week) {
    long open =
        load.hours.stream()
            .mapToLong(hours -> hours.worked(stop(week)) - hours.worked(start(week)))
            .max()
            .orElse(0);
    return open == 0 || load.capacity == 0
        ? 0
        : Math.min(1, load.busy.getDouble(week) / ((double) open * load.capacity));
  }

  private long start(int week) {
    return edges.getLong(week < mondays.size() ? week : 0);
  }

  private long stop(int week) {
    return week < mondays.size() ? edges.getLong(week + 1) : end;
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
