package dev.takt.io.text;

import dev.takt.io.ReadOptions;
import dev.takt.io.text.ProjectRows.Links;
import dev.takt.io.text.ProjectRows.Work;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * PSPLIB's layout for projects (.sm, .mm), which MMLIB shares: counts behind captions, and tables
 * under them.
 */
final class ProjectSections implements Layout {
  private static final Pattern MARK = Pattern.compile("precedence relations ?:?|jobs ?\\(incl.*");
  private static final Pattern COUNT =
      Pattern.compile("(?:- ?)?([a-z-]+)[^:]*: ?(\\d{1,9})(?: [a-z])?");
  private static final String PROJECT = "PROJECT INFORMATION";
  private static final String LINKS = "PRECEDENCE RELATIONS";
  private static final String WORK = "REQUESTS/DURATIONS";
  private static final String CAPACITIES = "RESOURCEAVAILABILITIES";

  static boolean holds(TextRows table) {
    return table.whole(0, 0) < 0 && table.find(MARK) >= 0;
  }

  @Override
  public int fit(TextRows table, ReadOptions options) {
    return holds(table) ? NAMED : NO_HEADER;
  }

  @Override
  public String read(TextRows table, ReadOptions options, ProblemBuilder builder) {
    if (count(table, "projects", 1) != 1) {
      throw new InputException(
          "is a PSPLIB file of several projects, which Takt does not take; give one project a file");
    }
    long jobs = count(table, "jobs", 0);
    long renewable = count(table, "renewable", -1);
    if (jobs == 0 || renewable < 0) {
      throw table.error(
          0,
          "a count is missing; add the lines 'jobs (incl. supersource/sink ): N' and '- renewable : N R'");
    }
    long spent = count(table, "nonrenewable", 0);
    if (count(table, "doubly", 0) > 0) {
      throw new InputException(
          "has doubly constrained resources, which Takt does not take in this layout; state each as a renewable and a nonrenewable one");
    }
    long resources = renewable + spent;
    Map<String, IntArrayList> sections = sections(table);
    // The records count rows within their sections.
    IntArrayList linkRows = rows(table, sections, LINKS);
    IntArrayList workRows = rows(table, sections, WORK);
    IntArrayList modeCounts = new IntArrayList();
    List<Links> links =
        new Records(table.select(linkRows), 0, jobs, "job")
            .read(
                in -> {
                  in.requireOwnNumber();
                  modeCounts.add(in.whole("its count of modes", 1, Long.MAX_VALUE));
                  Links own = Links.read(in, jobs);
                  return new Links(linkRows.getInt(own.row()), own.successors());
                });
    IntIterator counts = modeCounts.iterator();
    List<List<Work>> works =
        new Records(table.select(workRows), 0, jobs, "job")
            .read(in -> modes(in, counts.nextInt(), resources, workRows));
    if (resources > 0) {
      int row = onlyRow(table, sections, CAPACITIES);
      ProjectRows.addResources(table, row, renewable, resources, builder);
      for (int i = 0; i < spent; i++) {
        String name = "n" + (i + 1);
        Number stock = table.require(row, (int) renewable + i, "a capacity");
        table.at(row, () -> builder.material(name, stock));
      }
    }
    ProjectRows.addActivities(table, works, renewable, links, options, builder);
    if (sections.containsKey(PROJECT)) {
      int row = onlyRow(table, sections, PROJECT);
      if (table.width(row) < 3 || table.whole(row, 2) < 0) {
        throw table.error(
            row, "the project has no release date; give a whole number as the third value");
      }
      for (long job = 1; job <= jobs; job++) {
        builder.existingJob(Long.toString(job)).release(table.whole(row, 2));
      }
    }
    return "PSPLIB layout, "
        + (modeCounts.intStream().allMatch(count -> count == 1) ? "single mode" : "several modes");
  }

  /** A job's rows, of which only the first has its number. */
  private static List<Work> modes(Records in, int count, long resources, IntArrayList rows) {
    in.requireOwnNumber();
    List<Work> modes = new ArrayList<>();
    for (int mode = 1; mode <= count; mode++) {
      (mode == 1 ? in : in.nextLine("its mode " + mode)).whole("its mode", mode, mode);
      Work work = Work.read(in, resources);
      modes.add(new Work(rows.getInt(work.row()), work.duration(), work.demands()));
    }
    return modes;
  }

  private static long count(TextRows table, String caption, long absent) {
    for (int row = 0; row < table.rows(); row++) {
      Matcher line = COUNT.matcher(table.words(row));
      if (line.matches() && line.group(1).replace("-", "").equals(caption)) {
        return Long.parseLong(line.group(2));
      }
    }
    return absent;
  }

  /** The rows of numbers under each caption. */
  private static Map<String, IntArrayList> sections(TextRows table) {
    Map<String, IntArrayList> sections = new HashMap<>();
    IntArrayList open = null;
    for (int row = 0; row < table.rows(); row++) {
      String words = table.words(row).replace(" ", "");
      String caption =
          Stream.of(PROJECT, LINKS, WORK, CAPACITIES)
              .filter(each -> words.replace(":", "").equalsIgnoreCase(each.replace(" ", "")))
              .findFirst()
              .orElse(null);
      if (caption != null) {
        open = sections.computeIfAbsent(caption, key -> new IntArrayList());
      } else if (words.endsWith(":")) {
        open = null;
      } else if (table.number(row, 0) != null) {
        if (open == null) {
          throw table.error(
              row,
              "these numbers are in no section of a PSPLIB file; remove them, or correct the caption above");
        }
        open.add(row);
      }
    }
    return sections;
  }

  private static IntArrayList rows(
      TextRows table, Map<String, IntArrayList> sections, String caption) {
    IntArrayList rows = sections.get(caption);
    if (rows == null || rows.isEmpty()) {
      throw table.error(
          table.rows() - 1,
          "the file ends without the numbers of " + caption + "; add that section");
    }
    return rows;
  }

  private static int onlyRow(TextRows table, Map<String, IntArrayList> sections, String caption) {
    IntArrayList rows = rows(table, sections, caption);
    if (rows.size() > 1) {
      throw table.error(rows.getInt(1), caption + " has a second row; give one");
    }
    return rows.getInt(0);
  }
}
