package dev.takt.timing;

import dev.takt.factory.Link;
import dev.takt.model.Attribute;
import dev.takt.model.ProblemData;
import dev.takt.model.Tie;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The links in time, and the maximum waits that no chain keeps, as arcs between operations: a time
 * of one is at least a time of the other plus a lag. Where one of a job's operations would do, its
 * first or last in order is taken, so the arcs may ask for more than the links do.
 */
final class Lags {
  record Lag(int from, boolean fromEnd, int to, boolean toEnd, long least) {}

  private static final Lag[] NONE = {};

  private final ProblemTiming problem;
  private final Map<Integer, List<Lag>> lists = new HashMap<>();

  /** By operation: the arcs from and to it. Empty if there are none. */
  private final Lag[][] arcs;

  Lags(ProblemTiming problem) {
    this.problem = problem;
    for (Tie link : problem.links()) {
      Link.Type type = link.type();
      if (type.isTimed()) {
        add(
            points(link.fromJob(), link.from(), type.fromEnd(), type.fromEnd()),
            type.fromEnd(),
            points(link.toJob(), link.to(), type.toEnd(), !type.toEnd()),
            type.toEnd(),
            link.min());
      }
      if (link.max() != ProblemData.FREE) {
        add(
            points(link.toJob(), link.to(), type.toEnd(), type.toEnd()),
            type.toEnd(),
            points(link.fromJob(), link.from(), type.fromEnd(), !type.fromEnd()),
            type.fromEnd(),
            -link.max());
      }
    }
    for (int op = 0; op < problem.count(Attribute.MAX_WAIT); op++) {
      if (problem.maxWait(op) != ProblemData.FREE && problem.routes().overlaps(problem.job(op))) {
        add(new int[] {op}, false, problem.predecessors(op), true, -problem.maxWait(op));
      }
    }
    arcs = new Lag[lists.isEmpty() ? 0 : problem.operations()][];
    Arrays.setAll(arcs, op -> lists.getOrDefault(op, List.of()).toArray(NONE));
    lists.clear();
  }

  boolean isEmpty() {
    return arcs.length == 0;
  }

  Lag[] of(int op) {
    return arcs.length == 0 ? NONE : arcs[op];
  }

  private int[] points(int job, int op, boolean last, boolean all) {
    if (op >= 0) {
      return new int[] {op};
    }
    int[] order = problem.routes().order(job);
    return all && !problem.routes().isSequence(job)
        ? order
        : new int[] {order[last ? order.length - 1 : 0]};
  }

  private void add(int[] sources, boolean fromEnd, int[] targets, boolean toEnd, long least) {
    for (int from : sources) {
      for (int to : targets) {
        Lag lag = new Lag(from, fromEnd, to, toEnd, least);
        IntStream.of(from, to)
            .distinct()
            .forEach(op -> lists.computeIfAbsent(op, unused -> new ArrayList<>()).add(lag));
      }
    }
  }
}
