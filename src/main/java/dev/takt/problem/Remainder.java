package dev.takt.problem;

import dev.takt.arrays.Orders;
import dev.takt.model.Choices;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What is left to decide in a problem with {@link Feature#FACTS}, as a problem without them. The
 * two have the same ticks, and their schedules correspond with the same objective values, so any
 * method's bounds and proofs carry over.
 */
public final class Remainder {
  private final Problem whole;
  private final Problem rest;

  /** By operation here: the open one that it is, or -1 for one that stands for a fact. */
  private final int[] source;

  Remainder(Problem whole) {
    Features.SOLVABLE.without(Feature.LIMIT).require(whole, "the remainder");
    this.whole = whole;
    RemainderJobs jobs = new RemainderJobs(whole);
    rest = jobs.builder.build();
    source = new int[rest.operations()];
    Arrays.fill(source, -1);
    for (int op = 0; op < whole.operations(); op++) {
      if (whole.facts().isOpen(op)) {
        source[rest.firstOperation(rest.jobIndex(whole.jobName(whole.job(op)))) + jobs.place[op]] =
            op;
      }
    }
  }

  /** The problem that methods get. Its jobs keep their names. */
  public Problem problem() {
    return rest;
  }

  /**
   * The whole problem's operation for one of {@link #problem}, or -1 if that only stands for a
   * fact.
   */
  public int source(int operation) {
    return source[operation];
  }

  /** The schedule of the whole problem that one of the remainder stands for. */
  public Schedule whole(Schedule schedule) {
    long[] starts = new long[whole.operations()];
    int[] machines = new int[starts.length];
    Choices choices = new Choices(whole);
    for (int op = 0; op < starts.length; op++) {
      if (whole.facts().hasBegun(op)) {
        starts[op] = whole.facts().start(op);
        machines[op] = whole.facts().way(op).machine();
      }
    }
    for (int op = 0; op < source.length; op++) {
      if (source[op] >= 0) {
        starts[source[op]] = schedule.start(op);
        machines[source[op]] = schedule.machine(op);
        choices.take(source[op], schedule.chosen(), op);
        choices.rejected.set(whole.job(source[op]), schedule.isRejected(rest.job(op)));
      }
    }
    return Schedule.of(whole, starts, machines, choices);
  }

  /**
   * The reverse. The schedule may be in a twin problem's shorter ticks, and so is the answer then.
   */
  public Schedule open(Schedule schedule) {
    long parts = schedule.problem().refinement;
    Problem target = parts == 1 ? rest : rest.refined(parts);
    long[] starts = new long[source.length];
    int[] machines = new int[starts.length];
    Choices choices = new Choices(target);
    for (int op = 0; op < source.length; op++) {
      starts[op] = source[op] < 0 ? target.earliestStart(op) : schedule.start(source[op]);
      machines[op] = source[op] < 0 ? target.option(op, 0) : schedule.machine(source[op]);
      if (source[op] >= 0) {
        choices.take(op, schedule.chosen(), source[op]);
        choices.rejected.set(rest.job(op), schedule.isRejected(whole.job(source[op])));
      }
    }
    return Schedule.of(target, starts, machines, choices);
  }

  /** The common order: the jobs that have nothing open by their starts, and then the others. */
  Optional<int[]> sequence(Schedule schedule) {
    IntStream through =
        Arrays.stream(Orders.by(whole.jobs(), schedule::jobStart))
            .filter(job -> !whole.facts().hasOpen(job));
    return open(schedule)
        .sequence()
        .map(
            order ->
                IntStream.concat(
                        through,
                        Arrays.stream(order)
                            .map(job -> whole.jobIndex(rest.jobName(job)))
                            .filter(job -> job >= 0 && whole.facts().hasOpen(job)))
                    .toArray());
  }
}
