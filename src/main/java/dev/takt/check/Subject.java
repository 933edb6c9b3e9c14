package dev.takt.check;

import dev.takt.model.Amounts;
import dev.takt.model.Choices;
import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The schedule that is being checked: its ends, the words for its parts, and its violations. */
final class Subject {
  private static final int MOST_LISTED = 1000;

  final ProblemData problem;
  final long[] start;
  final int[] machine;
  final Choices choices;
  final Past past;
  long faults;

  /** The working time of the setups that have been checked. */
  long setupTime;

  /** By operation: the length of its setup, once that is checked, if it holds resources. */
  final long[] heldSetup;

  private final Calendars calendars;
  private final List<String> listed = new ArrayList<>();

  /** By operation: its end, or 0 until that is known. A bare problem's are too cheap to keep. */
  private final long[] ends;

  /** By stage, machine and start: the longest duration in each batch. */
  private final Map<List<Number>, Long> batchLengths = new HashMap<>();

  Subject(
      ProblemData problem,
      Calendars calendars,
      Past past,
      long[] start,
      int[] machine,
      Choices choices) {
    this.past = past;
    this.choices = choices;
    heldSetup = new long[problem.hasSetupNeeds() ? start.length : 0];
    this.problem = problem;
    this.calendars = calendars;
    this.start = start;
    this.machine = machine;
    ends = new long[problem.isBare() ? 0 : start.length];
  }

  /** Whether it is rejected or skipped. */
  boolean isLeftOut(int op) {
    return choices.rejected.get(problem.job(op)) || problem.facts().isSkipped(op);
  }

  /** Whether the schedule places it, so that the rules bind it. */
  boolean isPlaced(int op) {
    return !choices.rejected.get(problem.job(op)) && problem.facts().isOpen(op);
  }

  /** When a begun operation that blocks leaves its machine, or else 0. */
  long release(int op) {
    return past.blocks(op)
        ? Arrays.stream(problem.facts().releasing(op))
            .mapToLong(next -> start[next])
            .min()
            .orElseThrow()
        : 0;
  }

  /** It is 0 for begun work, which the checks of machines and calendars then pass over. */
  long ownDuration(int op) {
    return !isPlaced(op) ? 0 : problem.duration(op, choices.mode(op), machine[op]);
  }

  /** In a batch it is that of the longest member. */
  long duration(int op) {
    long own = ownDuration(op);
    if (ends.length == 0 || own == 0 || !problem.batches(problem.stage(op))) {
      return own;
    } else if (batchLengths.isEmpty()) {
      IntStream.range(0, start.length)
          .filter(
              other ->
                  problem.batches(problem.stage(other))
                      && (!isPlaced(other)
                          || problem.canRun(other, choices.mode(other), machine[other])))
          .forEach(other -> batchLengths.merge(batch(other), ownDuration(other), Math::max));
    }
    return batchLengths.getOrDefault(batch(op), own);
  }

  private List<Number> batch(int op) {
    return List.of(problem.stage(op), machine[op], start[op]);
  }

  /** Whether two operations of one machine are in one batch. */
  boolean shareBatch(int op, int other) {
    return start[op] == start[other] && problem.batches(problem.stage(op));
  }

  Amounts needs(int op) {
    return problem.needs(op, choices.mode(op));
  }

  long setupStart(int op) {
    return choices.setupStart(op, start[op], heldSetup[op]);
  }

  long end(int op) {
    if (ends.length == 0) {
      return start[op] + duration(op);
    } else if (problem.facts().hasBegun(op)) {
      return past.end[op];
    } else if (ends[op] == 0) {
      ends[op] =
          problem.pauses(op) ? calendar(op).end(start[op], duration(op)) : start[op] + duration(op);
    }
    return ends[op];
  }

  /** When the operation's machine and resources all work. */
  Calendar calendar(int op) {
    return calendar(op, needs(op), choices.members(op));
  }

  /** When the operation's machine and these resources all work. */
  Calendar calendar(int op, Amounts needs, int[] members) {
    return calendars.of(problem.stage(op), machine[op], needs, members);
  }

  /**
   * The operation's machine, or else the first of these resources, that does not work at that time.
   */
  String idle(int op, Amounts needs, int[] members, long time) {
    if (calendar(op, Amounts.NONE, IntArrays.EMPTY_ARRAY).worked(time, time + 1) == 0) {
      return machineName(op);
    }
    return IntStream.concat(
            IntStream.range(0, needs.size()).map(needs::key), Arrays.stream(members))
        .filter(
            resource ->
                calendar(op, Amounts.NONE, new int[] {resource}).worked(time, time + 1) == 0)
        .mapToObj(resource -> "'" + problem.resourceName(resource) + "'")
        .findFirst()
        .orElse(machineName(op));
  }

  long jobStart(int job) {
    long earliest = Long.MAX_VALUE;
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      earliest = problem.facts().isSkipped(op) ? earliest : Math.min(earliest, start[op]);
    }
    return earliest;
  }

  /** The first start of the job's open operations, or the largest long. */
  long openStart(int job) {
    long earliest = Long.MAX_VALUE;
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      earliest = problem.facts().isOpen(op) ? Math.min(earliest, start[op]) : earliest;
    }
    return earliest;
  }

  long jobEnd(int job) {
    long latest = Long.MIN_VALUE;
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      latest = Math.max(latest, end(op));
    }
    return latest;
  }

  /** The machine of the job's operation that began last, or else of its first. */
  int line(int job) {
    int op = problem.facts().latest(job);
    for (int next = problem.firstOperation(job); op < 0; next++) {
      op = problem.facts().isOpen(next) || next + 1 == problem.endOperation(job) ? next : -1;
    }
    return machine[op];
  }

  int compareTimes(int a, int b) {
    return start[a] != start[b] ? Long.compare(start[a], start[b]) : Long.compare(end(a), end(b));
  }

  /** Reports each overlap among these operations, which are sorted by time. */
  void requireDisjoint(int[] ops, int from, int to, boolean inBatches, Supplier<String> why) {
    int latest = ops[from];
    for (int i = from + 1; i < to; i++) {
      if (start[ops[i]] < end(latest) && !(inBatches && shareBatch(ops[i], latest))) {
        report("%s overlaps %s, and %s", span(latest), span(ops[i]), why.get());
      }
      latest = end(ops[i]) > end(latest) ? ops[i] : latest;
    }
  }

  String name(int op) {
    String own = problem.operationName(op);
    return "%sjob '%s' at stage '%s'"
        .formatted(
            own.isEmpty() ? "" : "operation '" + own + "' of ",
            problem.jobName(problem.job(op)),
            problem.stageName(problem.stage(op)));
  }

  String machineName(int op) {
    String name = problem.machineName(problem.stage(op), machine[op]);
    return problem.namesMachines(problem.stage(op)) ? "machine '" + name + "'" : "machine " + name;
  }

  String span(int op) {
    return name(op) + " (" + problem.when(start[op]) + " to " + problem.when(end(op)) + ")";
  }

  /** Reports that the operation starts when it does, and goes on with the text. */
  void reportStart(int op, String text) {
    report("%s starts at %s%s", name(op), problem.when(start[op]), text);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for this alone.
  void report(String format, Object... arguments) {
    if (++faults <= MOST_LISTED) {
      listed.add(String.format(Locale.ROOT, format, arguments));
    }
  }

  List<String> violations() {
    if (faults > MOST_LISTED) {
      listed.add("and " + (faults - MOST_LISTED) + " more");
    }
    return listed;
  }
}
