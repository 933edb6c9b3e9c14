package dev.takt.report;

import dev.takt.arrays.Orders;
import dev.takt.factory.WorkingTime;
import dev.takt.model.Amounts;
import dev.takt.model.Facts;
import dev.takt.model.Tie;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.Operations;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Where a job's time goes from the present or its release to its end, along the operations that
 * decide that end. Each moment of a wait gets the first cause that holds: the machine is taken, a
 * resource is, or a material is short. Time in which nothing works goes to the cause that follows
 * it.
 */
final class Waits {
  private final Schedule schedule;
  private final Problem problem;
  private final List<ResourceUse> uses;

  /** By stage and machine, and by their starts: the ends of the spans in which it is taken. */
  private final Map<List<Integer>, TreeMap<Long, Long>> taken = new HashMap<>();

  Waits(Schedule schedule) {
    this.schedule = schedule;
    problem = schedule.problem();
    uses = ResourceUse.of(schedule);
    long[] setups = schedule.setups();
    for (int op : Orders.by(setups.length, schedule::start)) {
      if (schedule.leave(op) > schedule.start(op)) {
        NavigableMap<Long, Long> spans = spans(op);
        long from = setups[op] > 0 ? Bars.setupStart(schedule, op, setups[op]) : schedule.start(op);
        Map.Entry<Long, Long> last = spans.lastEntry();
        spans.merge(
            last != null && last.getValue() >= from ? last.getKey() : from,
            Math.max(schedule.leave(op), from),
            Math::max);
      }
    }
  }

  /** By cause, in ticks. */
  Map<String, Long> of(int job) {
    Map<String, Long> times = new HashMap<>();
    Facts facts = problem.facts();
    long begin = Math.max(problem.release(job), problem.now());
    int op = latest(operations(job).filter(each -> !facts.isSkipped(each)), Long.MAX_VALUE);
    for (long until = schedule.jobEnd(job); op >= 0 && until > begin; ) {
      long start =
          Math.min(
              until,
              Math.max(
                  begin, facts.hasBegun(op) ? problem.begun().resume(op) : schedule.start(op)));
      long worked = schedule.workingTime(op).worked(until) - schedule.workingTime(op).worked(start);
      times.merge("work", worked, Long::sum);
      times.merge("pausing outside working hours", until - start - worked, Long::sum);
      int current = op;
      int before =
          facts.hasBegun(op)
              ? -1
              : problem.isAnyOrder(job)
                  ? latest(
                      operations(job)
                          .filter(
                              other ->
                                  !facts.isSkipped(other)
                                      && schedule.start(other) < schedule.start(current)),
                      start)
                  : latest(Arrays.stream(facts.predecessors(op)), Long.MAX_VALUE);
      until = before < 0 ? begin : Math.max(begin, Math.min(start, schedule.end(before)));
      long ready =
          before < 0
              ? begin
              : Math.max(until, Math.min(start, schedule.end(before) + problem.minWait(op)));
      times.merge("minimum waits", ready - until, Long::sum);
      ready = waitForJobs(op, ready, start, times);
      waitForRoom(op, ready, start, times);
      op = before;
    }
    times.values().removeIf(time -> time <= 0);
    return times;
  }

  /** Returns when the jobs that it comes after, or is linked to, let it start. */
  private long waitForJobs(int op, long from, long start, Map<String, Long> times) {
    int job = problem.job(op);
    TreeMap<Long, Integer> ends = new TreeMap<>();
    Arrays.stream(problem.facts().after(job))
        .forEach(other -> ends.put(schedule.jobEnd(other), other));
    for (Tie link : problem.links()) {
      if (link.toJob() == job
          && (link.to() < 0 || link.to() == op)
          && link.type().isTimed()
          && !link.type().toEnd()
          && !schedule.isRejected(link.fromJob())) {
        ends.put(
            link.min()
                + Operations.time(schedule, link.fromJob(), link.from(), link.type().fromEnd()),
            link.fromJob());
      }
    }
    if (ends.isEmpty() || ends.lastKey() <= from || problem.facts().hasBegun(op)) {
      return from;
    }
    long ready = Math.min(start, ends.lastKey());
    times.merge(
        "waiting for order " + problem.jobName(ends.lastEntry().getValue()),
        ready - from,
        Long::sum);
    return ready;
  }

  private void waitForRoom(int op, long from, long start, Map<String, Long> times) {
    WorkingTime hours = problem.workingTime(problem.stage(op), schedule.machine(op));
    String machine = Words.machine(problem, problem.stage(op), schedule.machine(op));
    for (long time = from; time < start; ) {
      long works = Math.min(start, problem.work(op) == 0 ? time : hours.nextWork(time));
      long[] next = {
        works == start ? start : Math.min(start, Math.max(works + 1, hours.nextBreak(works)))
      };
      String cause =
          works > time && isDown(op, time, works)
              ? "downtime of " + machine
              : works == start ? "waiting for the next shift" : cause(op, works, next, machine);
      long until = cause.startsWith("downtime") ? works : next[0];
      times.merge(cause, until - time, Long::sum);
      time = until;
    }
  }

  /** Also brings the time forward at which the cause may change. */
  private String cause(int op, long time, long[] next, String machine) {
    Map.Entry<Long, Long> span = spans(op).floorEntry(time);
    if (span != null
        && span.getValue() > time
        && problem.facts().isOpen(op)
        && problem.work(op) > 0) {
      next[0] = Math.min(next[0], span.getValue());
      return "waiting for " + machine;
    }
    next[0] =
        Math.min(next[0], Objects.requireNonNullElse(spans(op).higherKey(time), Long.MAX_VALUE));
    Amounts needs = problem.needs(op, schedule.mode(op));
    for (int i = 0; i < needs.size(); i++) {
      long free = 0;
      for (int resource : problem.providers(needs.key(i))) {
        WorkingTime hours = problem.resourceHours(resource);
        boolean works = hours.nextBreak(time) > time;
        free += works ? problem.capacity(resource) - uses.get(resource).level(time) : 0;
        next[0] =
            Math.min(
                next[0],
                Math.min(
                    uses.get(resource).next(time),
                    works ? hours.nextBreak(time) : hours.nextWork(time)));
      }
      if (free < needs.value(i)) {
        return "waiting for " + problem.resourceName(needs.key(i));
      }
    }
    Amounts used = problem.uses(op, schedule.mode(op));
    for (int i = 0; i < used.size(); i++) {
      ResourceUse stock = uses.get(problem.resources() + used.key(i));
      next[0] = Math.min(next[0], stock.next(time));
      if (stock.level(time) < used.value(i)) {
        return "waiting for " + stock.name;
      }
    }
    return problem.pin(op) != Problem.FREE && problem.facts().isOpen(op)
        ? "waiting for a pinned start"
        : "gaps at " + machine + " that it does not use";
  }

  private boolean isDown(int op, long from, long to) {
    String name = problem.machineName(problem.stage(op), schedule.machine(op));
    return problem.rules(problem.stage(op)).breaks().stream()
        .anyMatch(
            span ->
                (span.machines().isEmpty() || span.machines().contains(name))
                    && problem.ticks(span.from()) < to
                    && problem.ticks(span.to()) > from);
  }

  private NavigableMap<Long, Long> spans(int op) {
    return taken.computeIfAbsent(
        List.of(problem.stage(op), schedule.machine(op)), unused -> new TreeMap<>());
  }

  /** The one that ends last, but by then; or -1. */
  private int latest(IntStream ops, long by) {
    return ops.filter(op -> schedule.end(op) <= by)
        .reduce((a, b) -> schedule.end(a) > schedule.end(b) ? a : b)
        .orElse(-1);
  }

  private IntStream operations(int job) {
    return IntStream.range(problem.firstOperation(job), problem.endOperation(job));
  }
}
