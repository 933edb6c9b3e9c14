package dev.takt.report;

import dev.takt.model.Amounts;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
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

  private ResourceUse(Problem problem, int resource) {
    name = problem.resourceName(resource);
    capacity = problem.capacity(resource);
  }

  /** By resource. A skill counts what is needed of it, and its members what they give. */
  static List<ResourceUse> of(Schedule schedule) {
    Problem problem = schedule.problem();
    List<ResourceUse> all =
        IntStream.range(0, problem.resources()).mapToObj(i -> new ResourceUse(problem, i)).toList();
    long[] setups = problem.hasSetupNeeds() ? schedule.setups() : new long[0];
    for (int op = 0; op < problem.operations() && !all.isEmpty(); op++) {
      add(
          all,
          problem.needs(op, schedule.mode(op)),
          schedule.members(op),
          schedule.start(op),
          schedule.end(op));
      if (setups.length > 0) {
        long start = schedule.setupStart(op, setups[op]);
        add(
            all,
            problem.setupNeeds(problem.stage(op)),
            schedule.setupMembers(op),
            start,
            start + setups[op]);
      }
    }
    for (ResourceUse use : all) {
      long level = 0;
      for (Map.Entry<Long, Long> change : use.levels.entrySet()) {
        level += change.getValue();
        change.setValue(level);
      }
    }
    return all;
  }

  private static void add(List<ResourceUse> all, Amounts needs, int[] members, long from, long to) {
    for (int i = 0; from < to && i < needs.size() + members.length; i++) {
      ResourceUse use = all.get(i < needs.size() ? needs.key(i) : members[i - needs.size()]);
      long amount = i < needs.size() ? needs.value(i) : 1;
      use.levels.merge(from, amount, Long::sum);
      use.levels.merge(to, -amount, Long::sum);
    }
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
