package dev.takt.io.text;

import dev.takt.factory.Link;
import dev.takt.io.ReadOptions;
import dev.takt.problem.ProblemBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * ProGen/max's layout for projects with time lags (.sch): the counts of activities and resources;
 * for each activity, with a dummy before and after them, its successors and the lags from start to
 * start in brackets; for each its duration and demands; and the capacities.
 */
final class LagRows implements Layout {
  private static final Pattern LAG = Pattern.compile("\\[(-?\\d{1,18})]");

  @Override
  public int fit(TextRows table, ReadOptions options) {
    boolean header =
        table.rows() > 2 && table.width(0) >= 2 && table.whole(0, 0) >= 0 && table.whole(0, 1) >= 0;
    return header && table.text(1, table.width(1) - 1).endsWith("]") ? NAMED : NO_HEADER;
  }

  @Override
  public String read(TextRows table, ReadOptions options, ProblemBuilder builder) {
    long count = table.whole(0, 0) + 2;
    long resources = table.whole(0, 1);
    if (table.wholes(0).skip(2).anyMatch(others -> others != 0)) {
      throw table.error(
          0,
          "this project has resources that are used up, which Takt does not take in this layout; state it as JSON");
    } else if (table.rows() != 1 + 2 * count + Long.signum(resources)) {
      throw table.error(
          table.rows() - 1,
          "the file has %d rows, but its %d activities and two dummies call for %d; complete it, or correct the header"
              .formatted(table.rows(), count - 2, 1 + 2 * count + Long.signum(resources)));
    }
    if (resources > 0) {
      ProjectRows.addResources(table, table.rows() - 1, resources, resources, builder);
    }
    List<List<ProjectRows.Work>> works = new ArrayList<>();
    for (int activity = 0; activity < count; activity++) {
      int row = (int) (1 + count + activity);
      requireActivity(table, row, activity, 3 + resources);
      IntArrayList demands = new IntArrayList();
      for (int column = 3; column < table.width(row); column++) {
        demands.add(whole(table, row, column, "a demand", Integer.MAX_VALUE));
      }
      works.add(List.of(new ProjectRows.Work(row, table.require(row, 2, "a duration"), demands)));
    }
    ProjectRows.addActivities(table, works, resources, List.of(), options, builder);
    for (int activity = 0; activity < count; activity++) {
      addLinks(table, activity, count, builder);
    }
    return "ProGen/max layout, with activity 0 as job 1";
  }

  private static void addLinks(TextRows table, int activity, long count, ProblemBuilder builder) {
    int row = 1 + activity;
    int successors =
        table.width(row) < 3 ? 0 : whole(table, row, 2, "a count of successors", count);
    requireActivity(table, row, activity, 3 + 2L * successors);
    for (int i = 0; i < successors; i++) {
      Matcher lag = LAG.matcher(table.text(row, 3 + successors + i));
      if (!lag.matches()) {
        throw table.error(
            row,
            table.quoted(row, 3 + successors + i)
                + " is given as a lag; write a whole number in brackets, as in [-3]");
      }
      Link link =
          new Link(
              point(activity),
              point(whole(table, row, 3 + i, "a successor", count - 1)),
              Link.Type.START_START,
              Long.parseLong(lag.group(1)),
              null);
      table.at(row, () -> builder.link(link));
    }
  }

  private static void requireActivity(TextRows table, int row, int activity, long width) {
    if (table.whole(row, 0) != activity) {
      throw table.error(
          row,
          "activity '"
              + activity
              + "' is due here, not "
              + table.quoted(row, 0)
              + "; list each once and in order");
    } else if (table.width(row) > 1 && table.whole(row, 1) > 1) {
      throw table.error(
          row,
          "activity '"
              + activity
              + "' has several modes, which Takt does not take in this layout; state the project as JSON");
    } else if (table.width(row) != width) {
      throw table.error(
          row,
          "the row of activity '"
              + activity
              + "' has "
              + table.width(row)
              + " values, but "
              + width
              + " are expected; complete or shorten it");
    }
  }

  private static int whole(TextRows table, int row, int column, String what, long most) {
    if (table.whole(row, column) < 0 || table.whole(row, column) > most) {
      throw table.error(
          row,
          table.quoted(row, column)
              + " is given as "
              + what
              + "; write a whole number from 0 to "
              + most);
    }
    return (int) table.whole(row, column);
  }

  private static Link.Point point(int activity) {
    return new Link.Point(Integer.toString(activity + 1), Link.WHOLE_JOB);
  }
}
