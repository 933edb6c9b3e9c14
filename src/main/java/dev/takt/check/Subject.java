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

  Subject(ProblemData problem, Calendars calendars, long[] start, int[] machine, Choices choices) {
    this.choices = choices;
    heldSetup = new long[problem.hasSetupNeeds() ? start.length : 0];
    this.problem = problem;
    this.calendars = calendars;
    this.start = start;
    this.machine = machine;
    ends = new long[problem.isBare() ? 0 : start.length];
  }

  boolean isRejected(int op) {
    return choices.rejected.get(problem.job(op));
  }

  long ownDuration(int op) {
    return isRejected(op) ? 0 : problem.duration(op, choices.mode(op), machine[op]);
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
                      && (isRejected(other)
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
      earliest = Math.min(earliest, start[op]);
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
