package dev.takt.check;

import dev.takt.model.ProblemData;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** The schedule that is being checked: its ends, the words for its parts, and its violations. */
final class Subject {
  private static final int MOST_LISTED = 1000;

  final ProblemData problem;
  final long[] start;
  final int[] machine;
  long faults;

  private final Calendars calendars;
  private final List<String> listed = new ArrayList<>();

  /** By operation: its end, or 0 until that is known. A bare problem's are too cheap to keep. */
  private final long[] ends;

  Subject(ProblemData problem, Calendars calendars, long[] start, int[] machine) {
    this.problem = problem;
    this.calendars = calendars;
    this.start = start;
    this.machine = machine;
    ends = new long[problem.isBare() ? 0 : start.length];
  }

  long duration(int op) {
    return problem.duration(op, machine[op]);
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

  Calendar calendar(int op) {
    return calendars.of(problem.stage(op), machine[op]);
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
  void requireDisjoint(int[] ops, int from, int to, Supplier<String> why) {
    int latest = ops[from];
    for (int i = from + 1; i < to; i++) {
      if (start[ops[i]] < end(latest)) {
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
