package dev.takt.report;

import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One way to colour the bars.
 *
 * @param name what it goes by
 * @param fill by operation
 * @param key what the colours mean
 */
record Colouring(String name, IntFunction<String> fill, List<Legend.Entry> key) {
  /** Beyond this, colours by job or family are too fine to show anything unzoomed. */
  private static final int MANY_JOBS = 200;

  private static final int JOB_FILLS = 11;
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** All light enough for dark labels. */
  private static final String[] FILLS = {
    "#a6cee3", "#fdbf6f", "#b2df8a", "#cab2d6", "#ffed6f", "#8dd3c7", "#f4b6d2", "#e3b5ad",
    "#d9c29c", "#9fb8f0", "#d4e79e", "#fb8f80", "#5fb6e6", "#6cc070", "#d98ad9", "#d4b92e",
    "#35c2b0", "#e8954a", "#a595f0", "#a8ad6a"
  };

  private static final String ON_TIME = "#a9cbe6";
  private static final String NO_DUE_DATE = "#cfe3cf";
  private static final String[] LATE = {"#fdd870", "#fca555", "#f4756b"};

  /** Those that say something about the schedule. The first is the one to draw. */
  static List<Colouring> of(Schedule schedule, int[] shown) {
    Problem problem = schedule.problem();

    List<Colouring> all = new ArrayList<>();
    all.add(new Colouring("job", op -> FILLS[problem.job(op) % JOB_FILLS], List.of()));
    if (Arrays.stream(shown)
        .anyMatch(
            op ->
                problem.ownFamily(op).isPresent()
                    || problem.jobFamily(problem.job(op)).isPresent())) {
      all.add(0, byFamily(problem, shown));
    }
    if (IntStream.range(0, problem.jobs()).anyMatch(problem::hasDue)) {
      all.add(
          problem.jobs() > MANY_JOBS && !problem.isBare() ? 0 : all.size(), byLateness(schedule));
    }
    return all;
  }

  /** How long after its due date the job ends, or 0. */
  static long tardiness(Schedule schedule, int job) {
    Problem problem = schedule.problem();
    return problem.hasDue(job) && !schedule.isRejected(job)
        ? Math.max(0, schedule.jobEnd(job) - problem.due(job))
        : 0;
  }

  private static Colouring byFamily(Problem problem, int[] shown) {
    List<String> families =
        Arrays.stream(shown)
            .mapToObj(problem::family)
            .distinct()
            .sorted(Comparator.comparing(Colouring::sortKey))
            .toList();
    Map<String, String> fills = new HashMap<>();
    List<Legend.Entry> key = new ArrayList<>();
    for (String family : families) {
      String fill = FILLS[fills.size() % FILLS.length];
      fills.put(family, fill);
      if (key.size() < FILLS.length) {
        key.add(Legend.Entry.colour(Words.shortened(family, 24), fill));
      }
    }
    if (families.size() > key.size()) {
      key.add(
          Legend.Entry.colour(
              "and " + (families.size() - key.size()) + " more in the same colours", "none"));
    }
    return new Colouring("family", op -> fills.getOrDefault(problem.family(op), FILLS[0]), key);
  }

  /** Puts f2 before f10. */
  private static String sortKey(String name) {
    return DIGITS
        .matcher(name.toLowerCase(Locale.ROOT))
        .replaceAll(run -> "0".repeat(Math.max(0, 12 - run.group().length())) + run.group());
  }

  /** The late jobs fall into three groups of about equal size. */
  private static Colouring byLateness(Schedule schedule) {
    Problem problem = schedule.problem();
    long[] tardiness = new long[problem.jobs()];
    Arrays.setAll(tardiness, job -> tardiness(schedule, job));
    long[] late = Arrays.stream(tardiness).filter(time -> time > 0).sorted().toArray();
    long[] limits =
        IntStream.rangeClosed(1, late.length == 0 ? 0 : LATE.length)
            .mapToLong(i -> late[(i * late.length - 1) / LATE.length])
            .distinct()
            .toArray();
    int skipped = LATE.length - limits.length;
    List<Legend.Entry> key = new ArrayList<>(List.of(Legend.Entry.colour("On time", ON_TIME)));
    for (int i = 0; i < limits.length; i++) {
      key.add(
          Legend.Entry.colour(
              "Late by up to " + Words.length(problem, limits[i]), LATE[skipped + i]));
    }
    if (!IntStream.range(0, problem.jobs()).allMatch(problem::hasDue)) {
      key.add(Legend.Entry.colour("No due date", NO_DUE_DATE));
    }
    IntFunction<String> fill =
        op -> {
          int job = problem.job(op);
          if (tardiness[job] == 0) {
            return problem.hasDue(job) ? ON_TIME : NO_DUE_DATE;
          }
          return LATE[
              skipped
                  + (int) Arrays.stream(limits).filter(limit -> limit < tardiness[job]).count()];
        };
    return new Colouring("lateness", fill, key);
  }
}
