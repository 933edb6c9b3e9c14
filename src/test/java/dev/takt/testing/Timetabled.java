package dev.takt.testing;

import dev.takt.factory.Break;
import dev.takt.factory.Clock;
import dev.takt.factory.SetupTable;
import dev.takt.factory.Shift;
import dev.takt.factory.StageRules;
import dev.takt.model.Amounts;
import dev.takt.model.Attribute;
import dev.takt.model.Choices;
import dev.takt.model.Material;
import dev.takt.model.Tie;
import dev.takt.problem.Problem;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A schedule that {@link TimedOptimum} builds tick by tick, with every rule stated plainly. It
 * reads shifts, breaks and setup tables as they were given, and shares nothing with the solver.
 */
final class Timetabled {
  final int[] start;
  final int[] end;
  final int[] machine;
  final boolean[] placed;
  final Choices choices;
  final int horizon;

  /** Once all is placed: the time of the setups. */
  long setupTime;

  private final Problem problem;
  private final double tick;
  private final boolean[][][] works;
  private final boolean[][] resourceWorks;
  private final int[][] used;

  /** By operation: its working time, which in a batch is a guess at that of the longest. */
  private final long[] work;

  Timetabled(Problem problem) {
    this.problem = problem;
    // Beyond the problem's own horizon, to test that too.
    horizon = (int) (problem.horizon() * 5 / 4 + 4);
    tick = problem.exactTime(1).doubleValue();
    works = new boolean[problem.stages()][][];
    for (int stage = 0; stage < works.length; stage++) {
      works[stage] = new boolean[problem.machines(stage)][];
      StageRules rules = problem.rules(stage);
      List<Shift> shifts =
          new ArrayList<>(rules.shifts() == null ? problem.shifts() : rules.shifts());
      if (!shifts.isEmpty() && shifts.stream().allMatch(shift -> shift.days().isEmpty())) {
        shifts.addAll(problem.shifts());
      }
      for (int on = 0; on < works[stage].length; on++) {
        works[stage][on] = hours(shifts, rules.breaks(), problem.machineName(stage, on));
      }
    }
    resourceWorks = new boolean[problem.resources()][];
    Arrays.setAll(
        resourceWorks, i -> hours(problem.resource(i).shifts(), problem.resource(i).breaks(), ""));
    used = new int[problem.resources()][horizon];
    start = new int[problem.operations()];
    end = new int[start.length];
    machine = new int[start.length];
    work = new long[start.length];
    placed = new boolean[start.length];
    choices = new Choices(problem);
  }

  /** Every way to meet the needs for skills, each with its members ascending. */
  List<int[]> crews(Amounts needs) {
    Set<List<Integer>> crews = Set.of(List.of());
    for (int i = 0; i < needs.size(); i++) {
      for (int unit = 0;
          problem.resource(needs.key(i)).isSkill() && unit < needs.value(i);
          unit++) {
        Set<List<Integer>> larger = new LinkedHashSet<>();
        for (List<Integer> crew : crews) {
          for (Integer member : problem.resource(needs.key(i)).members()) {
            larger.add(Stream.concat(crew.stream(), Stream.of(member)).sorted().toList());
          }
        }
        crews = larger;
      }
    }
    return crews.stream().map(crew -> crew.stream().mapToInt(member -> member).toArray()).toList();
  }

  /**
   * Notes the operation's times under its choices, and checks them against those that are placed.
   */
  boolean fits(int op, int on, long length, int time) {
    int job = problem.job(op);
    boolean pinned = problem.pin(op) != Problem.FREE;
    if (time < problem.release(job)
        || time > horizon
        || (pinned ? time != problem.pin(op) : time < problem.now())
        || !problem.canRun(op, choices.mode(op), on)
        || (problem.pinnedMachine(op) >= 0 && on != problem.pinnedMachine(op))) {
      return false;
    }
    machine[op] = on;
    work[op] = length;
    int now = time;
    for (long left = length; left > 0; now++) {
      if (now == horizon || (!isWorking(op, now) && (now == time || !problem.pauses(op)))) {
        return false;
      }
      left -= isWorking(op, now) ? 1 : 0;
    }
    start[op] = time;
    end[op] = now;
    for (int other = 0; other < placed.length; other++) {
      if (placed[other] && (clashes(op, other) || !follows(other, op) || !follows(op, other))) {
        return false;
      }
    }
    return now <= problem.deadline(job);
  }

  /** Places the operation or takes it back, and says whether the resources and links allow it. */
  boolean hold(int op, int sign) {
    placed[op] = sign > 0;
    boolean allowed = use(needs(op), choices.members(op), start[op], end[op], sign);
    for (Tie link : problem.links()) {
      allowed &= sign < 0 || keeps(link);
    }
    return allowed;
  }

  /** Each setup that lacks time needs another operation to come in between. */
  boolean isCoherent() {
    int[] spare = new int[problem.stages()];
    for (int op = 0; op < placed.length; op++) {
      spare[problem.stage(op)] += placed[op] || choices.rejected.get(problem.job(op)) ? 0 : 1;
    }
    for (int op = 0; op < placed.length; op++) {
      if (placed[op]
          && isBusy(op)
          && (free(op) > start[op]
              || (!problem.batches(problem.stage(op))
                  && room(op) < setup(op)
                  && (room(op) == 0 || --spare[problem.stage(op)] < 0)))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether all is placed as the batches, materials and setups ask. If so told, it chooses the
   * setups that hold resources.
   */
  boolean isComplete(boolean choosesSetups) {
    setupTime = 0;
    List<Integer> holding = new ArrayList<>();
    for (int op = 0; op < placed.length; op++) {
      if (placed[op] && !isSupplied(op)) {
        return false;
      } else if (placed[op] && isBusy(op)) {
        int[] batch = batch(op, start[op]);
        int leader = Arrays.stream(batch).reduce((a, b) -> own(b) > own(a) ? b : a).orElseThrow();
        boolean fits =
            !problem.batches(problem.stage(op))
                || Arrays.stream(batch)
                        .mapToDouble(
                            member ->
                                problem.stated(Attribute.SIZE, member).orElse(1).doubleValue())
                        .sum()
                    <= problem.batch(problem.stage(op)).orElseThrow().doubleValue();
        if (!fits || work[op] != own(leader) || room(op) < setup(op)) {
          return false;
        }
        setupTime += op == leader ? setup(op) : 0;
        if (op == leader && setup(op) > 0 && problem.setupNeeds(problem.stage(op)).size() > 0) {
          holding.add(op);
        }
      }
    }
    return holdSetups(holding, choosesSetups);
  }

  /** Takes away, again and again, a job that may lead all that are left. Only whole jobs count. */
  boolean hasCommonOrder() {
    Set<Integer> left = new HashSet<>();
    IntStream.range(0, problem.jobs()).filter(this::isPlaced).forEach(left::add);
    while (!left.isEmpty()) {
      Optional<Integer> leader =
          left.stream()
              .filter(
                  job -> left.stream().allMatch(other -> other.equals(job) || mayLead(job, other)))
              .findFirst();
      if (leader.isEmpty()) {
        return false;
      }
      left.remove(leader.get());
    }
    return true;
  }

  long own(int op) {
    return problem.duration(op, choices.mode(op), machine[op]);
  }

  Amounts needs(int op) {
    return problem.needs(op, choices.mode(op));
  }

  boolean isPlaced(int job) {
    return operations(job).allMatch(op -> placed[op]);
  }

  private IntStream operations(int job) {
    return IntStream.range(problem.firstOperation(job), problem.endOperation(job));
  }

  private boolean holdSetups(List<Integer> ops, boolean chooses) {
    if (ops.isEmpty()) {
      return true;
    }
    int op = ops.get(0);
    int length = (int) setup(op);
    Amounts needs = problem.setupNeeds(problem.stage(op));
    for (int time = free(op); time + length <= start[op]; time++) {
      for (int[] crew : crews(needs)) {
        boolean asked =
            chooses
                || (time == choices.setupStart(op, start[op], length)
                    && Arrays.equals(
                        crew, Arrays.stream(choices.setupMembers(op)).sorted().toArray()));
        if (asked
            && IntStream.range(time, time + length)
                .allMatch(now -> isWorking(op, needs, crew, now))) {
          boolean fits =
              use(needs, crew, time, time + length, 1)
                  && holdSetups(ops.subList(1, ops.size()), chooses);
          use(needs, crew, time, time + length, -1);
          if (fits) {
            choices.setupStart[op] = time;
            if (choices.setupMembers.length > 0) {
              choices.setupMembers[op] = crew;
            }
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean use(Amounts needs, int[] crew, int from, int to, int sign) {
    boolean fits = true;
    for (int i = 0; i < needs.size() + crew.length; i++) {
      int resource = i < crew.length ? crew[i] : needs.key(i - crew.length);
      for (int time = from; time < to; time++) {
        used[resource][time] += sign * (i < crew.length ? 1 : (int) needs.value(i - crew.length));
        fits &= used[resource][time] <= problem.capacity(resource);
      }
    }
    return fits;
  }

  private boolean isWorking(int op, int time) {
    return isWorking(op, needs(op), choices.members(op), time);
  }

  private boolean isWorking(int op, Amounts needs, int[] crew, int time) {
    boolean all = works[problem.stage(op)][machine[op]][time];
    for (int i = 0; i < needs.size() + crew.length; i++) {
      all &= resourceWorks[i < crew.length ? crew[i] : needs.key(i - crew.length)][time];
    }
    return all;
  }

  private boolean isSupplied(int op) {
    for (int i = 0; i < problem.materials().size(); i++) {
      Material material = problem.materials().get(i);
      long stock =
          material.stock()
              + material.deliveries().stream()
                  .filter(each -> each.at() <= start[op])
                  .mapToLong(Material.Delivery::amount)
                  .sum();
      for (int other = 0; other < placed.length; other++) {
        stock +=
            placed[other] && end[other] <= start[op]
                ? problem.makes(other, choices.mode(other)).get(i)
                : 0;
        stock -=
            placed[other] && start[other] <= start[op]
                ? problem.uses(other, choices.mode(other)).get(i)
                : 0;
      }
      if (stock < 0) {
        return false;
      }
    }
    return true;
  }

  private boolean keeps(Tie link) {
    if (!(link.from() < 0 ? isPlaced(link.fromJob()) : placed[link.from()])
        || !(link.to() < 0 ? isPlaced(link.toJob()) : placed[link.to()])) {
      return true;
    }
    String[] sides = link.type().toString().split("-", 2);
    if (sides[1].equals("machine")) {
      return (machine[link.from()] == machine[link.to()]) == sides[0].equals("same");
    }
    int lag = time(link.toJob(), link.to(), sides[1]) - time(link.fromJob(), link.from(), sides[0]);
    return link.min() <= lag && lag <= link.max();
  }

  private int time(int job, int op, String side) {
    IntStream ops = op < 0 ? operations(job) : IntStream.of(op);
    return (side.equals("end")
            ? ops.map(each -> end[each]).max()
            : ops.map(each -> start[each]).min())
        .orElseThrow();
  }

  private boolean isBefore(int before, int op) {
    return problem.job(before) == problem.job(op)
        && Arrays.binarySearch(problem.predecessors(op), before) >= 0;
  }

  /**
   * Whether the second keeps its distance, if it follows the first. Each lot comes in time for its
   * own work.
   */
  private boolean follows(int before, int op) {
    if (!isBefore(before, op)) {
      return true;
    }
    int lots = problem.lots(op);
    if (work[before] % lots != 0 || work[op] % lots != 0) {
      throw new AssertionError("a lot is no whole number of ticks");
    }
    long lastLot = work[op] == 0 ? start[op] : done(op, work[op] - work[op] / lots + 1) - 1;
    return start[op] - done(before, work[before] / lots) >= problem.minWait(op)
        && lastLot - end[before] >= problem.minWait(op)
        && start[op] - end[before] <= problem.maxWait(op);
  }

  /** When so much of the operation's work is done. */
  private int done(int op, long part) {
    int now = start[op];
    for (long left = part; left > 0; now++) {
      left -= isWorking(op, now) ? 1 : 0;
    }
    return now;
  }

  private boolean clashes(int op, int other) {
    int job = problem.job(op);
    boolean overlaps = start[op] < end[other] && start[other] < end[op];
    boolean rivals =
        Arrays.binarySearch(problem.excludes(job), problem.job(other)) >= 0
            && isBusy(op)
            && isBusy(other);
    boolean together =
        problem.batches(problem.stage(op))
            && start[op] == start[other]
            && end[op] == end[other]
            && work[op] == work[other]
            && Stream.of(op, other)
                    .flatMap(each -> problem.statedFamily(each).stream())
                    .distinct()
                    .count()
                < 2;
    return (overlaps
            && ((job == problem.job(other) && problem.isAnyOrder(job))
                || rivals
                || (shareMachine(op, other) && !together)))
        || (problem.isSameLine() && job == problem.job(other) && machine[op] != machine[other])
        || (start[op] < end[other]
            && Arrays.binarySearch(problem.after(job), problem.job(other)) >= 0);
  }

  /** What starts then on the operation's machine. */
  private int[] batch(int op, int time) {
    return IntStream.range(0, placed.length)
        .filter(other -> placed[other] && shareMachine(op, other) && start[other] == time)
        .toArray();
  }

  /** What runs just before the operation on its machine. */
  private int[] before(int op) {
    int latest = -1;
    for (int other = 0; other < placed.length; other++) {
      latest =
          placed[other] && shareMachine(op, other) && start[other] < start[op]
              ? Math.max(latest, start[other])
              : latest;
    }
    return batch(op, latest);
  }

  private int free(int op) {
    return Arrays.stream(before(op)).map(this::leave).max().orElse(0);
  }

  private long room(int op) {
    return IntStream.range(free(op), start[op])
        .filter(time -> works[problem.stage(op)][machine[op]][time])
        .count();
  }

  private long setup(int op) {
    double longest = 0;
    int[] earlier =
        problem.rules(problem.stage(op)).isEmpty()
            ? new int[0]
            : before(op).length == 0 ? new int[] {-1} : before(op);
    for (int before : earlier) {
      for (int member : batch(op, start[op])) {
        longest = Math.max(longest, setup(before, member));
      }
    }
    return Math.round(longest / tick);
  }

  /** In a job that is only partly placed, no later than it will be. */
  private int leave(int op) {
    int job = problem.job(op);
    if (!problem.rules(problem.stage(op)).blocking()) {
      return end[op];
    } else if (problem.isAnyOrder(job)) {
      return !isPlaced(job)
          ? end[op]
          : operations(job)
              .map(other -> start[other])
              .filter(time -> time >= end[op])
              .min()
              .orElse(end[op]);
    }
    return operations(job)
        .filter(other -> placed[other] && isBefore(op, other))
        .map(other -> start[other])
        .reduce(end[op], Math::max);
  }

  private boolean mayLead(int job, int other) {
    for (int a = problem.firstOperation(job); a < problem.endOperation(job); a++) {
      for (int b = problem.firstOperation(other); b < problem.endOperation(other); b++) {
        int stage = problem.stage(a);
        boolean single =
            (problem.isSameLine() || problem.machines(stage) == 1) && !problem.batches(stage);
        if (stage == problem.stage(b)
            && (!problem.isSameLine() || machine[a] == machine[b])
            && start[b] < (single ? end[a] : start[a])) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isBusy(int op) {
    return end[op] > start[op];
  }

  private boolean shareMachine(int a, int b) {
    return problem.stage(a) == problem.stage(b)
        && machine[a] == machine[b]
        && isBusy(a)
        && isBusy(b);
  }

  private double setup(int before, int op) {
    StageRules rules = problem.rules(problem.stage(op));
    for (SetupTable table : rules.setups()) {
      int to = table.families().indexOf(problem.family(op));
      if (to >= 0
          && covers(table.machines(), problem.machineName(problem.stage(op), machine[op]))) {
        if (before < 0) {
          return table.initial().isEmpty() ? 0 : table.initial().get(to).doubleValue();
        } else if (table.families().contains(problem.family(before))) {
          return table
              .times()
              .get(table.families().indexOf(problem.family(before)))
              .get(to)
              .doubleValue();
        }
      }
    }
    return before < 0
            || rules.changeover() == null
            || problem.family(before).equals(problem.family(op))
        ? 0
        : rules.changeover().doubleValue();
  }

  private boolean[] hours(List<Shift> shifts, List<Break> breaks, String name) {
    boolean[] hours = new boolean[horizon + 1];
    for (int time = 0; time <= horizon; time++) {
      hours[time] = worksAt(shifts, breaks, name, (time + 0.5) * tick);
    }
    return hours;
  }

  private boolean worksAt(List<Shift> shifts, List<Break> breaks, String name, double time) {
    if (breaks.stream()
        .anyMatch(
            span ->
                covers(span.machines(), name)
                    && span.from().doubleValue() < time
                    && time < span.to().doubleValue())) {
      return false;
    }
    for (Shift shift : shifts) {
      Clock clock = problem.clock().orElseThrow();
      LocalDateTime moment =
          clock.start().plusSeconds((long) (time * (double) clock.unit().seconds()));
      for (LocalDate day : List.of(moment.toLocalDate(), moment.toLocalDate().minusDays(1))) {
        if (covers(shift.machines(), name)
            && (shift.dates().contains(day)
                || (shift.days().contains(day.getDayOfWeek()) && !problem.holidays().contains(day)))
            && !moment.isBefore(day.atTime(shift.from()))
            && moment.isBefore(
                day.plusDays(shift.to().isAfter(shift.from()) ? 0 : 1).atTime(shift.to()))) {
          return true;
        }
      }
    }
    return shifts.isEmpty();
  }

  private static boolean covers(List<String> machines, String name) {
    return machines.isEmpty() || machines.contains(name);
  }
}
