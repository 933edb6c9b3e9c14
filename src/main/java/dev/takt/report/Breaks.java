package dev.takt.report;

import dev.takt.factory.WorkingTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * The time in which machines and resources do not work. Rows with the same hours share one path.
 */
final class Breaks {
  /** A row of the chart, with its working time. */
  record Row(int top, int height, WorkingTime hours) {}

  /** Over all calendars, at about ten bytes each. */
  private static final int MAX_BREAKS = 20_000;

  private final List<Row> rows;
  private final Map<WorkingTime, Integer> numbers = new HashMap<>();
  private final List<String> paths = new ArrayList<>();
  private long completeUntil = WorkingTime.NEVER;

  Breaks(List<Row> rows, TimeAxis axis) {
    this.rows = rows;
    List<WorkingTime> calendars = rows.stream().map(Row::hours).distinct().toList();
    for (WorkingTime hours : calendars) {
      String path = path(hours, axis, Math.max(10, MAX_BREAKS / calendars.size()));
      if (!path.isEmpty()) {
        numbers.put(hours, paths.size());
        paths.add(path);
      }
    }
  }

  boolean any() {
    return !paths.isEmpty();
  }

  /** The time of the first break that is left out, if there are too many. */
  OptionalLong cutOff() {
    return completeUntil == WorkingTime.NEVER
        ? OptionalLong.empty()
        : OptionalLong.of(completeUntil);
  }

  void draw(Markup out) {
    if (!any()) {
      return;
    }
    out.open("defs");
    for (int i = 0; i < paths.size(); i++) {
      out.empty("path id d", "hours" + i, "M0 .5" + paths.get(i));
    }
    out.close().open("g fill=none stroke", Mark.BREAK.paint);
    for (Row row : rows) {
      Integer number = numbers.get(row.hours);
      if (number != null) {
        TimeAxis.openStrip(row.top, row.height, 1, out);
        out.empty("use class=break href", "#hours" + number).close();
      }
    }
    out.close();
  }

  /** A line as thick as the row, with a dash for each break. */
  private String path(WorkingTime hours, TimeAxis axis, int most) {
    StringBuilder path = new StringBuilder();
    long pen = 0;
    long from = hours.nextBreak(0);
    for (int count = 0; from < WorkingTime.NEVER && axis.share(from) < 1; count++) {
      if (count == most) {
        completeUntil = Math.min(completeUntil, from);
        break;
      }
      long to = hours.nextWork(from);
      long left = axis.grain(from);
      long right = axis.grain(to);
      path.append('m').append(left - pen).append(" 0h").append(right - left);
      pen = right;
      from = to < WorkingTime.NEVER ? hours.nextBreak(to) : to;
    }
    return path.toString();
  }
}
