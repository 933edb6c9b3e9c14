package dev.takt.replan;

import dev.takt.model.Amounts;
import dev.takt.model.Attribute;
import dev.takt.model.Material;
import dev.takt.model.Tie;
import dev.takt.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Goes through the past in time order, and lets each operation without a report begin at its
 * planned start if the facts allow that.
 */
final class AsPlanned {
  private final Problem problem;
  private final Matching matching;
  private final Reports reports;
  private final long planned;
  private final long now;

  /** Those that were to begin, and have not been looked at. */
  private final BitSet undecided = new BitSet();

  /** By stage and machine: the run that keeps it longest. */
  private final Map<List<Integer>, Run> onMachine = new HashMap<>();

  private final List<Run> active = new ArrayList<>();

  /** By material, without deliveries. */
  private final long[] stock;

  /** The plan was made at the first of these times, so it has had its say on earlier pins. */
  AsPlanned(Problem problem, Matching matching, Reports reports, long planned, long now) {
    this.planned = planned;
    this.problem = problem;
    this.matching = matching;
    this.reports = reports;
    this.now = now;
    stock = problem.materials().stream().mapToLong(Material::stock).toArray();
  }

  /** Adds the runs to the reports. */
  void run(Assumptions assumed) {
    List<Run> all = candidates();
    all.forEach(run -> undecided.set(run.op));
    Arrays.stream(reports.runs).filter(Objects::nonNull).forEach(all::add);
    all.sort(
        Comparator.<Run>comparingLong(run -> run.start)
            .thenComparing(run -> run.end > run.start)
            .thenComparing(run -> undecided.get(run.op)));
    for (Run run : all) {
      retire(run.start);
      if (undecided.get(run.op)) {
        undecided.clear(run.op);
        // Only a new report undoes what an earlier replan took to have begun.
        boolean isOld = matching.hadBegun(run.op);
        boolean cut = run.end > run.start && reports.nextStart(run) < run.end;
        boolean fits =
            isOld
                ? (followsOthers(run) || others(run).noneMatch(this::hasChanged))
                    && (hasMachine(run, cut)
                        || (!cut
                            && !hasChanged(
                                Objects.requireNonNull(onMachine.get(run.place(problem))).op)))
                : followsOthers(run) && hasMachine(run, cut) && isReady(run) && hasSupplies(run);
        if (!fits) {
          assumed.add(Assumptions.Kind.NOT_BEGUN, run.op);
          continue;
        } else if (cut || !isOld) {
          run.endBy(cut ? reports.nextStart(run) : run.end);
          assumed.add(cut ? Assumptions.Kind.CUT_SHORT : Assumptions.Kind.AS_PLANNED, run.op);
        }
        reports.runs[run.op] = run;
      }
      occupy(run);
    }
  }

  /**
   * In an order that follows the routes and precedences. A pin counts before what the plan had yet
   * to begin.
   */
  private List<Run> candidates() {
    List<Run> candidates = new ArrayList<>();
    Map<List<Number>, Long> batches = new HashMap<>();
    Function<Run, List<Number>> batch =
        run ->
            problem.batches(problem.stage(run.op)) && run.duration(problem) > 0
                ? List.of(problem.stage(run.op), run.machine, run.start)
                : List.of(run.op);
    for (int op :
        Arrays.stream(problem.precedenceOrder())
            .flatMap(job -> Arrays.stream(problem.routes().order(job)))
            .toArray()) {
      PlanRow row = matching.rows[op];
      boolean isOld = matching.hadBegun(op);
      long start =
          row == null || (problem.pin(op) != Problem.FREE && problem.pin(op) >= planned && !isOld)
              ? problem.pin(op)
              : problem.ticksUpTo(row.start());
      boolean wasRejected = mayBeRejected(problem.job(op)) && problem.pin(op) >= problem.now();
      if ((start < now || isOld)
          && !wasRejected
          && reports.runs[op] == null
          && !reports.skipped.get(op)
          && !reports.waiting.get(op)) {
        Run run = new Run(problem, op, isOld ? -1 : problem.pinnedMachine(op), row);
        run.isAssumed = true;
        run.start = Math.max(0, start);
        batches.merge(batch.apply(run), run.duration(problem), Math::max);
        candidates.add(run);
      }
    }
    candidates.forEach(
        run ->
            reports.follow(run, matching.rows[run.op], batches.getOrDefault(batch.apply(run), 0L)));
    return candidates;
  }

  private boolean followsOthers(Run run) {
    int job = problem.job(run.op);
    for (int before : predecessors(run.op)) {
      if (time(before, problem.lots(run.op) == 1) > run.start - problem.minWait(run.op)) {
        return false;
      }
    }
    return Arrays.stream(problem.after(job))
            .flatMap(this::operations)
            .allMatch(other -> time(other, true) <= run.start)
        && IntStream.concat(
                IntStream.of(job).filter(problem::isAnyOrder), Arrays.stream(problem.excludes(job)))
            .noneMatch(
                other ->
                    run.end > run.start
                        && active.stream().anyMatch(each -> problem.job(each.op) == other))
        && problem.links().stream().allMatch(link -> allows(link, run));
  }

  private boolean mayBeRejected(int job) {
    return problem.stated(Attribute.REJECT_COST, job).isPresent() && !matching.hasJob(job);
  }

  /** The operations that it comes after. */
  private IntStream others(Run run) {
    return IntStream.concat(
        Arrays.stream(predecessors(run.op)),
        Arrays.stream(problem.after(problem.job(run.op))).flatMap(this::operations));
  }

  /**
   * Whether it has begun at another time than the earlier replan had it, or not at all, or has
   * ended later.
   */
  private boolean hasChanged(int op) {
    Run run = reports.runs[op];
    PlanRow row = matching.rows[op];
    if (row == null || !row.standing().status().hasBegun() || run == null) {
      return row != null
          && !undecided.get(op)
          && row.standing().status().hasBegun() == (run == null);
    }
    return run.start != problem.ticksUpTo(row.start())
        || (row.standing().rest() == null
            && row.end() != null
            && run.end > problem.ticksUpTo(row.end()));
  }

  private int[] predecessors(int op) {
    return Arrays.stream(problem.predecessors(op))
        .flatMap(
            before ->
                reports.skipped.get(before)
                    ? Arrays.stream(predecessors(before))
                    : IntStream.of(before))
        .toArray();
  }

  private boolean allows(Tie link, Run run) {
    if (link.toJob() != problem.job(run.op)
        || (link.to() >= 0 && link.to() != run.op)
        || !link.type().isTimed()
        || link.type().toEnd()
        || link.min() < 0
        || mayBeRejected(link.fromJob())) {
      return true;
    }
    LongStream times =
        (link.from() < 0
                ? operations(link.fromJob())
                : IntStream.of(link.from()).filter(op -> !reports.skipped.get(op)))
            .mapToLong(
                op -> undecided.get(op) || op == run.op ? 0 : time(op, link.type().fromEnd()));
    return (link.type().fromEnd() ? times.max() : times.min())
        .stream().allMatch(time -> time <= run.start - link.min());
  }

  private IntStream operations(int job) {
    return IntStream.range(problem.firstOperation(job), problem.endOperation(job))
        .filter(op -> !reports.skipped.get(op));
  }

  /** The operation's end or start, or {@link Problem#FREE} if that has not come. */
  private long time(int op, boolean isEnd) {
    Run run = reports.runs[op];
    return run == null ? Problem.FREE : isEnd ? run.end : run.start;
  }

  /** Reported work may have cut it short, but not by more than half. */
  private boolean hasMachine(Run run, boolean cut) {
    Run other = onMachine.get(run.place(problem));
    if (run.end == run.start || !run.hasMachine) {
      return true;
    } else if (cut
        && 2 * (run.hours.worked(reports.nextStart(run)) - run.hours.worked(run.start))
            < run.duration(problem)) {
      return false;
    } else if (other == null
        || (other.start == run.start && problem.batches(problem.stage(run.op)))) {
      return true;
    }
    boolean blocked =
        problem.blocks(other.op)
            && Arrays.stream(problem.routes().successors(other.op))
                .anyMatch(
                    next ->
                        next != run.op
                            && !reports.skipped.get(next)
                            && !undecided.get(next)
                            && time(next, false) > run.start);
    return other.end <= run.start && !blocked;
  }

  private boolean isReady(Run run) {
    return run.start >= problem.release(problem.job(run.op))
        && (run.end == run.start || run.hours.nextWork(run.start) == run.start);
  }

  private boolean hasSupplies(Run run) {
    Amounts uses = problem.uses(run.op, Math.max(0, run.mode));
    for (int i = 0; i < uses.size(); i++) {
      long delivered =
          problem.materials().get(uses.key(i)).deliveries().stream()
              .filter(each -> each.at() <= run.start)
              .mapToLong(Material.Delivery::amount)
              .sum();
      long own =
          run.end == run.start ? problem.makes(run.op, Math.max(0, run.mode)).get(uses.key(i)) : 0;
      if (stock[uses.key(i)] + delivered + own < uses.value(i)) {
        return false;
      }
    }
    Amounts needs = run.needs(problem);
    // Work on a machine that stands still holds nobody.
    return run.end == run.start
        || IntStream.concat(
                IntStream.range(0, needs.size()).map(needs::key), Arrays.stream(run.members))
            .allMatch(
                resource ->
                    run.holds(problem, resource)
                            + active.stream()
                                .filter(other -> other.hours.nextWork(run.start) == run.start)
                                .mapToLong(other -> other.holds(problem, resource))
                                .sum()
                        <= problem.capacity(resource));
  }

  private void occupy(Run run) {
    active.add(run);
    change(problem.uses(run.op, Math.max(0, run.mode)), -1);
    if (run.end > run.start && run.hasMachine) {
      onMachine.merge(run.place(problem), run, (a, b) -> a.end > b.end ? a : b);
    }
  }

  private void retire(long time) {
    active.stream()
        .filter(run -> run.end <= time)
        .forEach(run -> change(problem.makes(run.op, Math.max(0, run.mode)), 1));
    active.removeIf(run -> run.end <= time);
  }

  private void change(Amounts amounts, int sign) {
    for (int i = 0; i < amounts.size(); i++) {
      stock[amounts.key(i)] += sign * amounts.value(i);
    }
  }
}
