package dev.takt.report;

import dev.takt.factory.WorkingTime;
import dev.takt.model.Amounts;
import dev.takt.model.Material;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How much of one resource a schedule holds over time, or how much of a material it leaves in
 * stock.
 */
final class ResourceUse {
  static final int ROW_HEIGHT = 48;
  static final int GAP = 10;

  /** A stock is drawn in so many steps up to its peak. */
  private static final int STEPS = 1000;

  final String name;
  private final int capacity;
  private final Mark mark;
  private String summary = "";

  /** The steps in which a unit is drawn. */
  private double scale = 1;

  /** The use from each time on at which it may change. */
  private final TreeMap<Long, Long> levels = new TreeMap<>();

  private ResourceUse(String name, int capacity, Mark mark) {
    this.name = name;
    this.capacity = capacity;
    this.mark = mark;
  }

  /**
   * By resource, and then by material. A skill counts what is needed of it, and its members what
   * they give.
   */
  static List<ResourceUse> of(Schedule schedule) {
    Problem problem = schedule.problem();
    List<ResourceUse> all =
        IntStream.range(0, problem.resources())
            .mapToObj(i -> new ResourceUse(problem.resourceName(i), problem.capacity(i), Mark.USE))
            .toList();
    long[] setups = problem.hasSetupNeeds() ? schedule.setups() : new long[0];
    for (int op = 0; op < problem.operations() && !all.isEmpty(); op++) {
      Amounts needs = problem.needs(op, schedule.mode(op));
      long resume = problem.facts().hasBegun(op) ? problem.begun().resume(op) : schedule.start(op);
      add(all, needs, schedule.members(op), schedule.start(op), Math.min(resume, problem.now()));
      add(all, needs, schedule.members(op), resume, schedule.end(op));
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
      // Work that stood still in the past may overlap other work.
      use.summary = "up to " + Math.min(use.capacity, use.addUp()) + " of " + use.capacity;
    }
    return Stream.concat(all.stream(), stocks(schedule).stream()).toList();
  }

  private static List<ResourceUse> stocks(Schedule schedule) {
    Problem problem = schedule.problem();
    List<ResourceUse> all = new ArrayList<>();
    for (Material material : problem.materials()) {
      ResourceUse stock = new ResourceUse(material.name(), STEPS, Mark.STOCK);
      stock.levels.put(0L, material.stock());
      material
          .deliveries()
          .forEach(delivery -> stock.levels.merge(delivery.at(), delivery.amount(), Long::sum));
      all.add(stock);
    }
    for (int op = 0; op < problem.operations() && !all.isEmpty(); op++) {
      if (!schedule.isLeftOut(op)) {
        change(all, problem.uses(op, schedule.mode(op)), schedule.start(op), -1);
        change(all, problem.makes(op, schedule.mode(op)), schedule.end(op), 1);
      }
    }
    for (int i = 0; i < all.size(); i++) {
      ResourceUse stock = all.get(i);
      long peak = stock.addUp();
      stock.summary = "up to " + problem.materials().get(i).stated(peak).toPlainString();
      stock.scale = (double) STEPS / (double) Math.max(1, peak);
    }
    return all;
  }

  private static void change(List<ResourceUse> stocks, Amounts amounts, long time, int sign) {
    for (int i = 0; i < amounts.size(); i++) {
      stocks.get(amounts.key(i)).levels.merge(time, sign * amounts.value(i), Long::sum);
    }
  }

  private static void add(List<ResourceUse> all, Amounts needs, int[] members, long from, long to) {
    for (int i = 0; from < to && i < needs.size() + members.length; i++) {
      ResourceUse use = all.get(i < needs.size() ? needs.key(i) : members[i - needs.size()]);
      long amount = i < needs.size() ? needs.value(i) : 1;
      use.levels.merge(from, amount, Long::sum);
      use.levels.merge(to, -amount, Long::sum);
    }
  }

  /** Turns the changes into levels, and returns the highest. */
  private long addUp() {
    long level = 0;
    long peak = 0;
    for (Map.Entry<Long, Long> change : levels.entrySet()) {
      level += change.getValue();
      change.setValue(level);
      peak = Math.max(peak, level);
    }
    return peak;
  }

  /** The use or the stock at that time. */
  long level(long time) {
    Map.Entry<Long, Long> step = levels.floorEntry(time);
    return step == null ? 0 : step.getValue();
  }

  /** When that may next change. */
  long next(long time) {
    return Objects.requireNonNullElse(levels.higherKey(time), Long.MAX_VALUE);
  }

  String summary() {
    return summary;
  }

  void draw(TimeAxis axis, int top, Markup out) {
    StringBuilder path = new StringBuilder("M0 " + capacity);
    long pen = 0;
    long level = 0;
    for (Map.Entry<Long, Long> step : levels.entrySet()) {
      // Facts may hold more than there is.
      long drawn = Math.max(0, Math.min(capacity, Math.round(scale * (double) step.getValue())));
      if (axis.share(step.getKey()) == 1) {
        break;
      } else if (drawn != level) {
        long x = axis.grain(step.getKey());
        path.append('h').append(x - pen).append('v').append(level - drawn);
        pen = x;
        level = drawn;
      }
    }
    path.append('H').append(axis.grain(WorkingTime.NEVER));
    int full = top + GAP;
    int none = top + ROW_HEIGHT;
    out.open("g class=resource")
        .element("title", name + ": " + summary() + (mark == Mark.USE ? " in use" : " in stock"));
    TimeAxis.openStrip(full, none - full, capacity, out);
    out.empty("path d fill", path + "V" + capacity + "z", mark.paint).close();
    if (mark == Mark.USE) {
      out.empty("line x2=100% y1 y2 stroke stroke-dasharray=4,3", full, full, Palette.INK);
    }
    out.empty("line x2=100% y1 y2 stroke", none, none, Palette.RULE).close();
  }
}
