package dev.takt.problem;

import dev.takt.model.Facts;
import dev.takt.timing.BegunWork;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The times that begun work sets for the open operations: by routes, precedences, exclusions and
 * releases.
 */
final class OpenTimes {
  // By operation.
  final long[] earliestStart;
  final long[] earliestEnd;

  /** From a maximum wait that can still be kept, or else {@link Problem#FREE}. */
  final long[] latestStart;

  private final Problem problem;
  private final Facts facts;
  private final BegunWork begun;

  OpenTimes(Problem problem) {
    this.problem = problem;
    facts = problem.facts();
    begun = problem.begun();
    earliestStart = new long[problem.operations()];
    earliestEnd = new long[earliestStart.length];
    latestStart = new long[earliestStart.length];
    Arrays.fill(latestStart, Problem.FREE);
    for (int job = 0; job < problem.jobs(); job++) {
      long ready = Math.max(problem.release(job), problem.isAnyOrder(job) ? end(job) : 0);
      for (int other : facts.after(job)) {
        ready = Math.max(ready, facts.hasOpen(other) ? 0 : end(other));
      }
      long alone = Arrays.stream(problem.excludes(job)).mapToLong(this::end).max().orElse(0);
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        earliestStart[op] = Math.max(ready, problem.work(op) > 0 ? alone : 0);
        for (int before : facts.isOpen(op) ? facts.predecessors(op) : IntArrays.EMPTY_ARRAY) {
          if (facts.hasBegun(before)) {
            follow(before, op);
          }
        }
      }
    }
  }

  /** When all that the job has begun has ended, or 0. */
  long end(int job) {
    return begunOf(job).mapToLong(begun::end).max().orElse(0);
  }

  /** The time of a link's point if what has happened settles it, or else {@link Problem#FREE}. */
  long known(int job, int op, boolean isEnd) {
    if (op >= 0) {
      return !facts.hasBegun(op) ? Problem.FREE : isEnd ? begun.end(op) : facts.start(op);
    }
    return isEnd
        ? (facts.hasOpen(job) ? Problem.FREE : end(job))
        : begunOf(job).mapToLong(facts::start).min().orElse(Problem.FREE);
  }

  private IntStream begunOf(int job) {
    return IntStream.range(problem.firstOperation(job), problem.endOperation(job))
        .filter(facts::hasBegun);
  }

  private void follow(int before, int op) {
    long end = begun.end(before);
    long ready = end;
    int lots = facts.lots(op);
    if (lots > 1) {
      long lot = facts.duration(before) / lots;
      long lacking = begun.remaining(before) - (facts.duration(before) - lot);
      ready =
          lacking > 0
              ? begun.hours(before).after(begun.resume(before), lacking)
              : Math.min(end, facts.start(before) + lot);
      earliestEnd[op] =
          Math.max(
              earliestEnd[op], end + problem.minWait(op) + problem.shortestDuration(op) / lots);
    }
    earliestStart[op] = Math.max(earliestStart[op], ready + problem.minWait(op));
    if (problem.maxWait(op) != Problem.FREE && end + problem.maxWait(op) >= problem.now()) {
      latestStart[op] = Math.min(latestStart[op], end + problem.maxWait(op));
    }
  }
}
