package dev.takt.problem;

import dev.takt.factory.Link;
import dev.takt.model.Attribute;
import dev.takt.model.Facts;
import dev.takt.model.Tie;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the problem of a {@link Remainder}. A job keeps its open operations, and what it has begun
 * becomes their release. Where a rule needs more, a pinned <em>marker</em> stands for begun work,
 * or a link from a marker at time 0 gives a time.
 */
final class RemainderJobs {
  private static final List<Attribute> COSTS =
      List.of(Attribute.DUE, Attribute.WEIGHT, Attribute.EARLY_WEIGHT);

  final ProblemBuilder builder;

  private final Problem problem;
  private final Facts facts;
  private final ProblemCopy copy;
  private final RemainderShop shop;
  private final OpenTimes times;

  /** By open operation: its place in its job here. */
  final int[] place;

  /** Links wait until all jobs are there. */
  private final List<Runnable> links = new ArrayList<>();

  /** The jobs that one which has begun comes after, and which therefore cannot be rejected. */
  private final BitSet needed = new BitSet();

  private Link.@Nullable Point origin;

  RemainderJobs(Problem problem) {
    this.problem = problem;
    facts = problem.facts();
    copy = new ProblemCopy(problem, (feature, index) -> true);
    builder = copy.shop();
    builder.draft.tick = problem.tick();
    shop = new RemainderShop(problem, builder);
    times = new OpenTimes(problem);
    place = new int[problem.operations()];
    IntStream.range(0, problem.jobs())
        .filter(job -> facts.latest(job) >= 0)
        .forEach(job -> Arrays.stream(facts.after(job)).forEach(needed::set));
    IntStream.range(0, problem.jobs()).filter(job -> !facts.skipsJob(job)).forEach(this::addJob);
    shop.holdResources();
    links.forEach(Runnable::run);
    problem.links().forEach(this::addLink);
    if (IntStream.range(0, problem.jobs())
        .allMatch(
            job ->
                facts.skipsJob(job)
                    || (!problem.hasDue(job)
                        && problem.terms().contains(Objective.MAX_LATENESS)))) {
      // A problem needs a job, and max-lateness a due date. Over no jobs it is 0.
      shop.addJob().due(0).operation(shop.past(), 0).lastOperation().pin(0, 0);
    }
  }

  private void addJob(int job) {
    ProblemBuilder.Job target = builder.job(problem.jobName(job));
    problem.jobFamily(job).ifPresent(target::family);
    COSTS.forEach(cost -> problem.stated(cost, job).ifPresent(value -> target.set(cost, value)));
    int[] open =
        IntStream.range(problem.firstOperation(job), problem.endOperation(job))
            .filter(facts::isOpen)
            .toArray();
    if (open.length > 0) {
      addOpen(job, open, target);
    } else if (times.end(job) > problem.now() && problem.isRegular() && !problem.isPermutation()) {
      // More methods take a release than a pin in the future.
      target.release(time(times.end(job))).operation(shop.past(), 0);
    } else {
      target.operation(shop.past(), 0).lastOperation().pin(time(times.end(job)), 0);
    }
  }

  private void addOpen(int job, int[] open, ProblemBuilder.Job target) {
    int latest = facts.latest(job);
    boolean blocks = latest >= 0 && problem.begun().blocks(latest);
    boolean marked =
        latest >= 0
            && (blocks
                || problem.isPermutation()
                || problem.isSameLine()
                || Arrays.stream(open).anyMatch(op -> times.latestStart[op] != Problem.FREE));
    long end = times.end(job);
    boolean endsLater =
        end > problem.now()
            && Arrays.stream(open)
                .allMatch(op -> Math.max(times.earliestStart[op], times.earliestEnd[op]) < end);
    long markerEnd = marked ? addMarker(latest, blocks, target) : 0;
    long release =
        marked || endsLater
            ? 0
            : Arrays.stream(open)
                .filter(op -> Arrays.stream(facts.predecessors(op)).noneMatch(facts::isOpen))
                .mapToLong(op -> times.earliestStart[op])
                .min()
                .orElseThrow();
    if (release > problem.now()) {
      target.release(time(release));
    }
    target.anyOrder(problem.isAnyOrder(job));
    for (int i = 0; i < open.length; i++) {
      place[open[i]] = marked ? i + 1 : i;
    }
    long implied = Math.max(release, problem.now());
    for (int op : open) {
      copy.copyOperation(op, target);
      if (problem.pin(op) >= problem.now()) {
        copy.copyPin(op, target);
      }
      int[] before = Arrays.stream(facts.predecessors(op)).filter(facts::isOpen).toArray();
      if (before.length == 0
          && marked
          && !problem.isAnyOrder(job)
          && (!blocks || facts.releasing(latest)[0] == op)) {
        followMarker(op, markerEnd, target.lastOperation());
      } else {
        follow(op, before, target);
        long from =
            Arrays.stream(before)
                .mapToLong(other -> times.earliestStart[other])
                .reduce(implied, Math::max);
        bound(
            op,
            Link.Type.START_START,
            times.earliestStart[op] > from ? times.earliestStart[op] : 0,
            times.latestStart[op]);
      }
      bound(
          op,
          Link.Type.START_END,
          times.earliestEnd[op] > problem.now() ? times.earliestEnd[op] : 0,
          Problem.FREE);
      for (int other : facts.openAncestors(op)) {
        links.add(
            () -> builder.link(new Link(point(job, other), point(job, op), Link.Type.END_START)));
      }
    }
    if (endsLater) {
      int line = problem.isSameLine() ? facts.way(latest).machine() : 0;
      target.operation(shop.addStage(line + 1), 0).lastOperation().follows().pin(time(end), line);
    }
    addRules(job, marked || endsLater ? open : IntArrays.EMPTY_ARRAY, target);
  }

  /** Takes the open operations if the job has a marker, to which no precedence may apply. */
  private void addRules(int job, int[] open, ProblemBuilder.Job target) {
    problem.stated(Attribute.DEADLINE, job).ifPresent(target::deadline);
    if (problem.isRejectable(job) && !needed.get(job)) {
      problem.stated(Attribute.REJECT_COST, job).ifPresent(target::rejectCost);
    }
    Arrays.stream(problem.excludes(job))
        .filter(facts::hasOpen)
        .mapToObj(problem::jobName)
        .forEach(target::excludes);
    for (int other : Arrays.stream(facts.after(job)).filter(facts::hasOpen).toArray()) {
      if (open.length == 0) {
        target.after(problem.jobName(other));
      }
      Arrays.stream(open)
          .forEach(
              op ->
                  links.add(
                      () ->
                          builder.link(
                              new Link(point(other, -1), point(job, op), Link.Type.END_START))));
    }
  }

  /**
   * It keeps the job's place in a common order, its line or its hold on a machine, and maximum
   * waits count from it. Returns its end.
   */
  private long addMarker(int op, boolean blocks, ProblemBuilder.Job target) {
    int stage = problem.stage(op);
    int machine = facts.way(op).machine();
    if (blocks) {
      target
          .operationOn(
              problem.stageName(stage), Map.of(problem.machineName(stage, machine), time(1)))
          .lastOperation()
          .pin(time(shop.lastTick(op)), machine);
      problem.ownFamily(op).ifPresent(target.lastOperation()::family);
      return shop.lastTick(op) + 1;
    }
    target.operation(stage, 0).lastOperation().pin(time(facts.start(op)), machine);
    return facts.start(op);
  }

  private void followMarker(int op, long markerEnd, OperationBuilder operation) {
    long from = Math.max(markerEnd, times.earliestStart[op]);
    operation.follows(0).minWait(time(from - markerEnd));
    if (times.latestStart[op] < from) {
      bound(op, Link.Type.START_START, 0, times.latestStart[op]);
    } else if (times.latestStart[op] != Problem.FREE) {
      operation.maxWait(time(times.latestStart[op] - markerEnd));
    }
  }

  private void follow(int op, int[] before, ProblemBuilder.Job target) {
    int[] places = Arrays.stream(before).map(other -> place[other]).toArray();
    if (!problem.isAnyOrder(problem.job(op))
        && !Arrays.equals(places, place[op] == 0 ? new int[0] : new int[] {place[op] - 1})) {
      target.lastOperation().follows(places);
    }
    if (before.length > 0) {
      copy.copy(
          op,
          target,
          facts.lots(op) > 1
              ? List.of(Attribute.MIN_WAIT, Attribute.MAX_WAIT, Attribute.LOTS)
              : List.of(Attribute.MIN_WAIT, Attribute.MAX_WAIT));
    }
  }

  private void bound(int op, Link.Type type, long least, long most) {
    if (least > 0 || most != Problem.FREE) {
      links.add(() -> bound(point(problem.job(op), op), type.toEnd(), least, most));
    }
  }

  /** A latest time that has passed no longer binds. */
  private void bound(Link.Point point, boolean isEnd, long least, long most) {
    Link.Type type = isEnd ? Link.Type.START_END : Link.Type.START_START;
    if (least > problem.now()) {
      builder.link(new Link(origin(), point, type, time(least), null));
    }
    if (most != Problem.FREE && most >= problem.now()) {
      builder.link(new Link(origin(), point, type, 0, time(most)));
    }
  }

  private void addLink(Tie link) {
    if (isGone(link.fromJob(), link.from()) || isGone(link.toJob(), link.to())) {
      return;
    }
    Link.Type type = link.type();
    long from = times.known(link.fromJob(), link.from(), type.fromEnd());
    long to = times.known(link.toJob(), link.to(), type.toEnd());
    if (from != Problem.FREE && to != Problem.FREE) {
      return;
    } else if (!type.isTimed()) {
      builder.link(new Link(onMachine(link.from()), onMachine(link.to()), type));
    } else if (from != Problem.FREE) {
      bound(
          point(link.toJob(), link.to()),
          type.toEnd(),
          from + link.min(),
          link.max() == Problem.FREE ? Problem.FREE : from + link.max());
    } else if (to != Problem.FREE) {
      bound(
          point(link.fromJob(), link.from()),
          type.fromEnd(),
          link.max() == Problem.FREE ? 0 : to - link.max(),
          to - link.min());
    } else {
      Link stated = link.stated(problem);
      builder.link(
          new Link(
              point(link.fromJob(), link.from()),
              point(link.toJob(), link.to()),
              type,
              stated.min(),
              stated.max()));
    }
  }

  private boolean isGone(int job, int op) {
    return op < 0 ? facts.skipsJob(job) : facts.isSkipped(op);
  }

  private Link.Point onMachine(int op) {
    return facts.isOpen(op)
        ? point(problem.job(op), op)
        : markerAt(problem.stage(op), facts.way(op).machine());
  }

  private Link.Point origin() {
    origin = origin == null ? markerAt(shop.past(), 0) : origin;
    return origin;
  }

  private Link.Point markerAt(int stage, int machine) {
    shop.addJob().operation(stage, 0).lastOperation().pin(0, machine);
    return new Link.Point(builder.draft.jobNames.get(builder.draft.jobNames.size() - 1), 0);
  }

  private Link.Point point(int job, int op) {
    return new Link.Point(problem.jobName(job), op < 0 ? Link.WHOLE_JOB : place[op]);
  }

  private Number time(long ticks) {
    return problem.exactTime(ticks);
  }
}
