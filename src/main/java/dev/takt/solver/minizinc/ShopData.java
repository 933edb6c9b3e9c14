package dev.takt.solver.minizinc;

import static dev.takt.solver.minizinc.ModelText.set;

import dev.takt.bounds.CalendarSize;
import dev.takt.bounds.Windows;
import dev.takt.factory.WorkingTime;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.solver.MachineGroups;
import dev.takt.solver.ModelSize;
import dev.takt.solver.Operations;
import dev.takt.solver.mip.DisjunctiveModel;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the sections of model.mzn for a problem's rules, and gives each its data. */
final class ShopData {
  private final Problem problem;
  private final Windows windows;
  private final ModelText text;
  private final int[][][] groups;
  private final int mostGroups;
  private final int operations;

  ShopData(Problem problem, Windows windows, MachineGroups grouping, ModelText text) {
    this.problem = problem;
    this.windows = windows;
    this.text = text;
    groups = grouping.machines;
    mostGroups = Arrays.stream(groups).mapToInt(stage -> stage.length).max().orElse(1);
    operations = problem.operations();
  }

  void add() {
    addShop();
    addJobs();
    if (DisjunctiveModel.needsCommonOrder(problem)) {
      text.section("permutation");
      text.value("SINGLE", set(stages().filter(stage -> problem.machines(stage) == 1)));
    }
    if (has(Feature.MIN_WAITS) || has(Feature.MAX_WAITS)) {
      text.section("waits");
      text.array("min_wait", operations, problem::minWait);
      text.array(
          "max_wait",
          operations,
          op -> problem.maxWait(op) > windows.horizon() ? -1 : problem.maxWait(op));
    }
    if (has(Feature.RESOURCES)) {
      addResources();
    }
    boolean stops = stages().anyMatch(problem::stops);
    if (stops) {
      addCalendars();
    } else {
      text.section("no-calendars");
    }
    if (has(Feature.BLOCKING)) {
      text.section("blocking");
      text.array("blocks_until", operations, op -> set(successors(op)));
      text.value(
          "ON_ROUTE",
          set(IntStream.range(0, operations).filter(op -> !problem.isAnyOrder(problem.job(op)))));
    } else {
      text.section("no-blocking");
    }
    if (hasSetups(problem)) {
      text.section(stops ? "calendars" : "all-hours");
      addSetups();
    }
  }

  static boolean hasSetups(Problem problem) {
    return IntStream.range(0, problem.stages()).anyMatch(stage -> problem.longestSetup(stage) > 0);
  }

  private void addShop() {
    requireRoom(problem, (double) operations * (8 + mostGroups + problem.resources()));
    text.section("shop");
    text.range("JOB", problem.jobs());
    text.range("STAGE", problem.stages());
    text.range("GROUP", mostGroups);
    text.range("OP", operations);
    text.array("operations", problem.jobs(), job -> set(operationsOf(job)));
    text.array("stage", operations, op -> problem.stage(op) + 1);
    text.table(
        "machines",
        pairs(
            problem.stages(), mostGroups, (s, g) -> g < groups[s].length ? groups[s][g].length : 0),
        "STAGE",
        "GROUP");
    text.table("duration", pairs(operations, mostGroups, this::duration), "OP", "GROUP");
    text.array("earliest", operations, windows::earliestStart);
    text.array("latest", operations, windows::latestStart);
    text.array("latest_end", operations, windows::latestEnd);
  }

  private long duration(int op, int group) {
    int[][] own = groups[problem.stage(op)];
    return group < own.length && Operations.mayTake(problem, op, own[group][0])
        ? problem.duration(op, own[group][0])
        : -1;
  }

  private void addJobs() {
    int jobs = problem.jobs();
    if (IntStream.range(0, jobs).anyMatch(problem::isAnyOrder)) {
      text.section("any-order");
      text.section("apart");
      text.value("ANY_ORDER", set(IntStream.range(0, jobs).filter(problem::isAnyOrder)));
    } else {
      text.section("routes");
    }
    if (has(Feature.PRECEDENCES)) {
      text.section("precedences");
      text.array("after", jobs, job -> set(Arrays.stream(problem.after(job)).sorted()));
    }
    if (has(Feature.EXCLUSIONS)) {
      text.section("exclusions");
      text.section("apart");
      text.array("excludes", jobs, job -> set(Arrays.stream(problem.excludes(job)).sorted()));
    }
  }

  private void addResources() {
    text.section("resources");
    text.range("RESOURCE", problem.resources());
    text.array("capacity", problem.resources(), problem::capacity);
    text.table(
        "need",
        pairs(
            operations,
            problem.resources(),
            (op, r) -> problem.work(op) > 0 ? Operations.need(problem, op, r) : 0),
        "OP",
        "RESOURCE");
  }

  private void addCalendars() {
    CalendarSize.requireFit(problem, windows);
    text.section("calendars");
    long horizon = windows.horizon();
    LongArrayList opens = new LongArrayList();
    LongArrayList closes = new LongArrayList();
    Map<WorkingTime, String> listed = new HashMap<>();
    BiFunction<Integer, Integer, Object> list =
        (stage, group) ->
            group >= groups[stage].length
                ? "{}"
                : listed.computeIfAbsent(
                    problem.workingTime(stage, groups[stage][group][0]),
                    hours -> {
                      int first = opens.size();
                      requireRoom(problem, 2.0 * (double) (first + hours.windows(0, horizon)));
                      for (long time = hours.nextWork(0);
                          time < horizon;
                          time = hours.nextWork(closes.topLong())) {
                        opens.add(time);
                        closes.add(Math.min(horizon, hours.nextBreak(time)));
                      }
                      return set(IntStream.range(first, opens.size()));
                    });
    text.table("windows", pairs(problem.stages(), mostGroups, list), "STAGE", "GROUP");
    text.array("opens", opens.size(), opens::getLong);
    text.array("closes", closes.size(), closes::getLong);
    text.value(
        "PAUSES",
        set(
            IntStream.range(0, operations)
                .filter(op -> problem.pauses(op) && problem.stops(problem.stage(op)))));
  }

  /** Those at whose start a blocking operation may leave. */
  private IntStream successors(int op) {
    int job = problem.job(op);
    return operationsOf(job)
        .filter(
            other ->
                problem.blocks(op) && (problem.isAnyOrder(job) ? other != op : other == op + 1));
  }

  /** Families are numbered anew at each stage, where one operation stands for each. */
  private void addSetups() {
    text.section("setups");
    int[] family = new int[operations];
    IntArrayList[] samples = new IntArrayList[problem.stages()];
    Int2IntOpenHashMap[] numbers = new Int2IntOpenHashMap[samples.length];
    Arrays.setAll(samples, stage -> IntArrayList.of(-1));
    Arrays.setAll(numbers, stage -> new Int2IntOpenHashMap());
    for (int op = 0; op < operations; op++) {
      int stage = problem.stage(op);
      int key = problem.longestSetup(stage) > 0 ? problem.familyNumber(op) : 0;
      if (!numbers[stage].containsKey(key)) {
        numbers[stage].put(key, samples[stage].size());
        samples[stage].add(op);
      }
      family[op] = numbers[stage].get(key);
    }
    int families = Arrays.stream(numbers).mapToInt(Int2IntOpenHashMap::size).max().orElse(1);
    requireRoom(problem, (double) samples.length * mostGroups * (families + 1.0) * families);
    text.value("WITH_SETUPS", set(stages().filter(stage -> problem.longestSetup(stage) > 0)));
    text.range("FAMILY", families);
    text.array("family", operations, op -> family[op]);
    text.table(
        "setup",
        pairs(samples.length, mostGroups, (s, g) -> setups(s, g, samples[s], families))
            .flatMap(times -> times),
        "STAGE",
        "GROUP",
        "0.." + families,
        "FAMILY");
  }

  private Stream<Long> setups(int stage, int group, IntArrayList samples, int families) {
    return pairs(
        families + 1,
        families,
        (from, to) ->
            group < groups[stage].length && Math.max(from, to + 1) < samples.size()
                ? problem.setup(
                    samples.getInt(from), samples.getInt(to + 1), groups[stage][group][0])
                : 0);
  }

  static void requireRoom(Problem problem, double numbers) {
    new ModelSize("minizinc", 2L * problem.operations(), (long) numbers, 0, 40 * numbers)
        .require(new Budget(Double.MAX_VALUE, Budget.UNLIMITED, 1, 1));
  }

  private static <T> Stream<T> pairs(int rows, int columns, BiFunction<Integer, Integer, T> cell) {
    return IntStream.range(0, rows)
        .boxed()
        .flatMap(row -> IntStream.range(0, columns).mapToObj(column -> cell.apply(row, column)));
  }

  private IntStream operationsOf(int job) {
    return IntStream.range(problem.firstOperation(job), problem.endOperation(job));
  }

  private IntStream stages() {
    return IntStream.range(0, problem.stages());
  }

  private boolean has(Feature feature) {
    return problem.features().contains(feature);
  }
}
