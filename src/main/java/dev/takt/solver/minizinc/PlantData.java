package dev.takt.solver.minizinc;

import static dev.takt.solver.minizinc.ModelText.set;

import dev.takt.bounds.CalendarSize;
import dev.takt.bounds.Windows;
import dev.takt.factory.Link;
import dev.takt.factory.WorkingTime;
import dev.takt.model.Amounts;
import dev.takt.model.Choices;
import dev.takt.model.Material;
import dev.takt.model.Tie;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.Operations;
import dev.takt.solver.mip.DisjunctiveModel;
import dev.takt.timing.CommonOrder;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the sections of plant.mzn for a problem with rules of format 3, gives each its data, and
 * reads the choices of a solution.
 */
final class PlantData {
  private final Problem problem;
  private final Windows windows;
  private final ModelText text;
  private final int operations;
  private final int machines;
  private final int modes;
  private final long horizon;

  PlantData(Problem problem, Windows windows, ModelText text) {
    this.problem = problem;
    this.windows = windows;
    this.text = text;
    operations = problem.operations();
    horizon = Math.max(0, windows.horizon());
    machines =
        IntStream.range(0, problem.stages()).map(problem::usefulMachines).max().orElseThrow();
    modes = IntStream.range(0, operations).map(problem::modes).max().orElseThrow();
  }

  /** The array {@code chosen} for a schedule. */
  static long[] choices(Schedule schedule) {
    Problem problem = schedule.problem();
    long[] setups = schedule.setups();
    IntPredicate holds = op -> setups[op] > 0 && problem.setupNeeds(problem.stage(op)).size() > 0;
    LongArrayList all = new LongArrayList();
    IntStream.range(0, setups.length)
        .forEach(op -> all.add(schedule.isRejected(problem.job(op)) ? 1 : schedule.mode(op) + 1));
    IntStream.range(0, problem.jobs()).forEach(job -> all.add(schedule.isRejected(job) ? 0 : 1));
    IntStream.range(0, setups.length)
        .forEach(
            op ->
                all.add(holds.test(op) ? schedule.setupStart(op, setups[op]) : schedule.start(op)));
    for (int i = 0; i < 2 * setups.length; i++) {
      int op = i % setups.length;
      long[] units = new long[problem.resources()];
      int[] members =
          i == op
              ? (schedule.duration(op) > 0 ? schedule.members(op) : new int[0])
              : holds.test(op) ? schedule.setupMembers(op) : new int[0];
      Arrays.stream(members).forEach(member -> units[member]++);
      all.addAll(LongArrayList.wrap(units));
    }
    return all.toLongArray();
  }

  /** The choices that such an array states, or null if it is another model's. */
  static @Nullable Choices choices(Problem problem, long[] chosen) {
    int count = problem.operations();
    int first = 2 * count + problem.jobs();
    if (chosen.length != first + 2L * count * problem.resources()
        || IntStream.range(0, count)
            .anyMatch(op -> chosen[op] < 1 || chosen[op] > problem.modes(op))
        || Arrays.stream(chosen, first, chosen.length)
            .anyMatch(units -> units < 0 || units > 1_000_000)) {
      return null;
    }
    IntFunction<int[]> members =
        row ->
            IntStream.range(0, problem.resources())
                .flatMap(
                    resource ->
                        IntStream.generate(() -> resource)
                            .limit(chosen[first + row * problem.resources() + resource]))
                .toArray();
    Choices choices = new Choices(problem);
    Arrays.setAll(choices.mode, op -> (int) chosen[op] - 1);
    IntStream.range(0, problem.jobs())
        .filter(job -> chosen[count + job] == 0)
        .forEach(choices.rejected::set);
    Arrays.setAll(choices.setupStart, op -> chosen[count + problem.jobs() + op]);
    Arrays.setAll(choices.members, members);
    Arrays.setAll(choices.setupMembers, op -> members.apply(count + op));
    return choices;
  }

  void add() {
    double each =
        (double) modes * (machines + problem.resources() + 2 * problem.materials().size())
            + (ShopData.hasSetups(problem) ? (double) operations * machines : 0);
    ShopData.requireRoom(problem, operations * (12 + each));
    addShop();
    addResources();
    addSlots();
    addJobs();
    if (has(Feature.BATCHES)) {
      text.section("batches");
      List<String> families =
          operations()
              .mapToObj(problem::statedFamily)
              .flatMap(Optional::stream)
              .distinct()
              .toList();
      text.array("room", problem.stages(), problem::batchCapacity);
      text.array("size", operations, problem::size);
      text.array(
          "stated_family",
          operations,
          op -> 1 + problem.statedFamily(op).map(families::indexOf).orElse(-1));
    }
    if (problem.isSameLine()) {
      text.section("same-line");
    }
    if (DisjunctiveModel.needsCommonOrder(problem)) {
      text.section("permutation");
      text.value(
          "PASSES_AT_END", set(operations().filter(op -> CommonOrder.passesAtEnd(problem, op))));
      text.value("by_line", Boolean.toString(problem.isSameLine()));
    }
    problem.links().forEach(this::addLink);
    if (has(Feature.MATERIALS)) {
      addMaterials();
    }
    text.section(ShopData.hasSetups(problem) ? "setups" : "no-setups");
    if (ShopData.hasSetups(problem)) {
      text.table(
          "setup",
          cells(
              operations + 1,
              operations,
              machines,
              (before, op, on) ->
                  before > 0 && problem.stage(before - 1) != problem.stage(op)
                      ? 0L
                      : problem.setup(before - 1, op, on)),
          "0.." + operations,
          "OP",
          "GROUP");
      text.table(
          "setup_need",
          cells(
              1,
              problem.stages(),
              problem.resources(),
              (unused, stage, resource) -> problem.setupNeeds(stage).get(resource)),
          "STAGE",
          "RESOURCE");
    }
  }

  private void addShop() {
    text.section("shop");
    text.range("JOB", problem.jobs());
    text.range("STAGE", problem.stages());
    text.range("GROUP", machines);
    text.range("MODE", modes);
    text.range("OP", operations);
    text.value("horizon", Long.toString(horizon));
    text.value("OPTIONAL", set(IntStream.range(0, problem.jobs()).filter(windows::isOptional)));
    text.value("BATCHES", set(IntStream.range(0, problem.stages()).filter(problem::batches)));
    text.array(
        "operations",
        problem.jobs(),
        job -> set(IntStream.range(problem.firstOperation(job), problem.endOperation(job))));
    text.array("job", operations, op -> problem.job(op) + 1);
    text.array("stage", operations, op -> problem.stage(op) + 1);
    text.table(
        "duration",
        cells(
            operations,
            modes,
            machines,
            (op, mode, on) ->
                mode < problem.modes(op)
                        && on < problem.usefulMachines(problem.stage(op))
                        && problem.canRun(op, mode, on)
                        && Operations.mayTake(problem, op, on)
                    ? problem.duration(op, mode, on)
                    : -1L),
        "OP",
        "MODE",
        "GROUP");
    text.array("earliest", operations, windows::earliestStart);
    text.array(
        "latest",
        operations,
        op -> windows.isExcluded(problem.job(op)) ? -1 : windows.latestStart(op));
    text.array("latest_end", operations, windows::latestEnd);
  }

  private void addResources() {
    List<int[]> masteries =
        IntStream.range(0, problem.resources())
            .boxed()
            .flatMap(
                skill ->
                    problem
                        .resource(skill)
                        .members()
                        .intStream()
                        .mapToObj(member -> new int[] {skill, member}))
            .toList();
    text.range("RESOURCE", problem.resources());
    text.range("MASTERY", masteries.size());
    text.array("skill", masteries.size(), i -> masteries.get(i)[0] + 1);
    text.array("member", masteries.size(), i -> masteries.get(i)[1] + 1);
    text.array("capacity", problem.resources(), problem::capacity);
    addAmounts("need", problem::needs, problem.resources(), "RESOURCE");
  }

  private void addSlots() {
    CalendarSize.requireFit(problem, windows);
    Set<WorkingTime> all = new HashSet<>();
    IntStream.range(0, problem.stages()).forEach(stage -> all.addAll(problem.workingTimes(stage)));
    IntStream.range(0, problem.resources())
        .forEach(resource -> all.add(problem.resourceHours(resource)));
    LongArrayList cuts = LongArrayList.of(0);
    while (cuts.topLong() <= horizon) {
      long from = cuts.topLong();
      cuts.add(
          all.stream()
              .mapToLong(hours -> Math.max(hours.nextWork(from), hours.nextBreak(from)))
              .reduce(horizon + 1, Math::min));
      ShopData.requireRoom(
          problem, (double) cuts.size() * (problem.stages() * machines + problem.resources()));
    }
    int slots = cuts.size() - 1;
    BiPredicate<WorkingTime, Integer> works =
        (hours, slot) -> hours.nextBreak(cuts.getLong(slot)) > cuts.getLong(slot);
    text.range("SLOT", slots);
    text.array("cut", cuts.size(), cuts::getLong);
    text.table(
        "machine_works",
        cells(
            problem.stages(),
            machines,
            slots,
            (stage, on, slot) -> works.test(problem.workingTime(stage, on), slot)),
        "STAGE",
        "GROUP",
        "SLOT");
    text.table(
        "resource_works",
        cells(
            1,
            problem.resources(),
            slots,
            (unused, resource, slot) -> works.test(problem.resourceHours(resource), slot)),
        "RESOURCE",
        "SLOT");
    text.value("PAUSES", set(operations().filter(op -> problem.pauses(op) && problem.mayStop(op))));
  }

  private void addJobs() {
    text.value("ANY_ORDER", set(IntStream.range(0, problem.jobs()).filter(problem::isAnyOrder)));
    text.array("follows", operations, op -> set(Arrays.stream(problem.predecessors(op))));
    text.array("min_wait", operations, problem::minWait);
    text.array(
        "max_wait", operations, op -> problem.maxWait(op) > horizon ? -1 : problem.maxWait(op));
    text.array("lots", operations, problem::lots);
    text.value("BLOCKS", set(operations().filter(problem::blocks)));
    text.array("after", problem.jobs(), job -> set(Arrays.stream(problem.after(job))));
    text.array("excludes", problem.jobs(), job -> set(Arrays.stream(problem.excludes(job))));
  }

  private void addLink(Tie link) {
    text.section("links");
    Link.Type type = link.type();
    text.statement(
        type.isTimed()
            ? "constraint lag(%s, %s, %s, %s, %s, %s, %s, %s)"
                .formatted(
                    link.fromJob() + 1,
                    link.from() + 1,
                    type.fromEnd(),
                    link.toJob() + 1,
                    link.to() + 1,
                    type.toEnd(),
                    link.min(),
                    Math.min(link.max(), horizon))
            : "constraint tie(%s, %s, %s)"
                .formatted(link.from() + 1, link.to() + 1, type == Link.Type.SAME_MACHINE));
  }

  /** The stock is a delivery at time 0. */
  private void addMaterials() {
    text.section("materials");
    List<Material.Delivery> all = new ArrayList<>();
    text.range("MATERIAL", problem.materials().size());
    text.array(
        "supplies",
        problem.materials().size(),
        index -> {
          int first = all.size();
          all.add(new Material.Delivery(0, problem.materials().get(index).stock()));
          all.addAll(problem.materials().get(index).deliveries());
          return set(IntStream.range(first, all.size()));
        });
    text.array("supplied_at", all.size(), i -> all.get(i).at());
    text.array("supplied", all.size(), i -> all.get(i).amount());
    addAmounts("uses", problem::uses, problem.materials().size(), "MATERIAL");
    addAmounts("makes", problem::makes, problem.materials().size(), "MATERIAL");
  }

  private void addAmounts(
      String name, BiFunction<Integer, Integer, Amounts> amounts, int keys, String keySet) {
    text.table(
        name,
        cells(
            operations,
            modes,
            keys,
            (op, mode, key) -> mode < problem.modes(op) ? amounts.apply(op, mode).get(key) : 0L),
        "OP",
        "MODE",
        keySet);
  }

  private interface Cell {
    Object at(int first, int second, int third);
  }

  private static Stream<Object> cells(int firsts, int seconds, int thirds, Cell cell) {
    return LongStream.range(0, (long) firsts * seconds * thirds)
        .mapToObj(
            i ->
                cell.at(
                    (int) (i / thirds / seconds),
                    (int) (i / thirds % seconds),
                    (int) (i % thirds)));
  }

  private IntStream operations() {
    return IntStream.range(0, operations);
  }

  private boolean has(Feature feature) {
    return problem.features().contains(feature);
  }
}
