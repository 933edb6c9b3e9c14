package dev.takt.report;

import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** How much of one resource a schedule holds over time. */
final class ResourceUse {
  static final int ROW_HEIGHT = 48;

  final String name;
  final int capacity;

  /** The use from each time on at which it may change. */
  private final TreeMap<Long, Long> levels = new TreeMap<>();

  private ResourceUse(Schedule schedule, int resource, int[] users, int[] amounts) {
    name = schedule.problem().resourceName(resource);
    capacity = schedule.problem().capacity(resource);
    for (int i = 0; i < users.length; i++) {
      levels.merge(schedule.start(users[i]), (long) amounts[i], Long::sum);
      levels.merge(schedule.end(users[i]), (long) -amounts[i], Long::sum);
    }
    long level = 0;
    for (Map.Entry<Long, Long> change : levels.entrySet()) {
      level += change.getValue();
      change.setValue(level);
    }
  }

  /** By resource. */
  static List<ResourceUse> of(Schedule schedule) {
    Problem problem = schedule.problem();
    IntArrayList[] users = new IntArrayList[problem.resources()];
    IntArrayList[] amounts = new IntArrayList[users.length];
    Arrays.setAll(users, resource -> new IntArrayList());
    Arrays.setAll(amounts, resource -> new IntArrayList());
    for (int op = 0; op < schedule.problem().operations(); op++) {
      for (int i = 0; i < problem.needs(op) && schedule.end(op) > schedule.start(op); i++) {
        users[problem.neededResource(op, i)].add(op);
        amounts[problem.neededResource(op, i)].add(problem.neededAmount(op, i));
      }
    }
    return IntStream.range(0, users.length)
        .mapToObj(i -> new ResourceUse(schedule, i, users[i].toIntArray(), amounts[i].toIntArray()))
        .toList();
  }

  long peak() {
    return levels.values().stream().mapToLong(Long::longValue).max().orElse(0);
  }

  String summary() {
    return "up to " + peak() + " of " + capacity;
  }

  void draw(TimeAxis axis, int top, Markup out) {
    StringBuilder path = new StringBuilder("M0 " + capacity);
    long pen = 0;
    long level = 0;
    for (Map.Entry<Long, Long> step : levels.entrySet()) {
      if (axis.share(step.getKey()) == 1) {
        path.append('H').append(axis.grain(step.getKey()));
        break;
      } else if (step.getValue() != level) {
        long x = axis.grain(step.getKey());
        path.append('h').append(x - pen).append('v').append(level - step.getValue());
        pen = x;
        level = step.getValue();
      }
    }
    int full = top + 10;
    int none = top + ROW_HEIGHT;
    out.open("g class=resource").element("title", name + ": " + summary() + " in use");
    TimeAxis.openStrip(full, none - full, capacity, out);
    out.empty("path d fill", path + "V" + capacity + "z", Mark.USE.paint).close();
    out.empty("line x2=100% y1 y2 stroke stroke-dasharray=4,3", full, full, Palette.INK);
    out.empty("line x2=100% y1 y2 stroke", none, none, Palette.RULE).close();
  }
}
