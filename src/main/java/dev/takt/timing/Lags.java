package dev.takt.timing;

import dev.takt.model.Attribute;
import dev.takt.model.ProblemData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The {@link Lag}s of the links and of the maximum waits that no chain keeps, by operation. */
final class Lags {
  private static final Lag[] NONE = {};

  /** By operation: the arcs from and to it. Empty if there are none. */
  private final Lag[][] arcs;

  Lags(ProblemTiming problem) {
    List<Lag> all = new ArrayList<>();
    problem.links().forEach(link -> all.addAll(Lag.of(problem, link)));
    for (int op = 0; op < problem.count(Attribute.MAX_WAIT); op++) {
      if (problem.maxWait(op) != ProblemData.FREE && problem.routes().overlaps(problem.job(op))) {
        for (int before : problem.predecessors(op)) {
          all.add(new Lag(op, false, before, true, -problem.maxWait(op)));
        }
      }
    }
    Map<Integer, List<Lag>> lists = new HashMap<>();
    for (Lag lag : all) {
      IntStream.of(lag.from(), lag.to())
          .distinct()
          .forEach(op -> lists.computeIfAbsent(op, unused -> new ArrayList<>()).add(lag));
    }
    arcs = new Lag[all.isEmpty() ? 0 : problem.operations()][];
    Arrays.setAll(arcs, op -> lists.getOrDefault(op, List.of()).toArray(NONE));
  }

  boolean isEmpty() {
    return arcs.length == 0;
  }

  Lag[] of(int op) {
    return arcs.length == 0 ? NONE : arcs[op];
  }
}
