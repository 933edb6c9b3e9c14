package dev.takt.check;

import dev.takt.model.Amounts;
import dev.takt.model.Attribute;
import dev.takt.model.Facts;
import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * When the begun operations end and how they leave the machines, worked out from the stated facts
 * and the checker's own calendars.
 */
final class Past {
  // By operation.
  final long[] left;
  final long[] resume;
  final long[] end;

  private final ProblemData problem;
  private final Facts facts;
  private final Calendars calendars;

  /** By stage and machine. */
  private final Map<List<Integer>, Integer> last = new HashMap<>();

  Past(ProblemData problem, Calendars calendars) {
    this.problem = problem;
    this.calendars = calendars;
    facts = problem.facts();
    left = new long[problem.count(Attribute.ACTUAL_START)];
    resume = new long[left.length];
    end = new long[left.length];
    List<Integer> waiting = new ArrayList<>();
    for (int op = 0; op < left.length; op++) {
      if (facts.hasBegun(op)) {
        measure(op);
        if (left[op] > 0) {
          waiting.add(op);
        } else if (facts.duration(op) > 0) {
          last.merge(place(op), op, (a, b) -> facts.start(a) > facts.start(b) ? a : b);
        }
      }
    }
    if (!waiting.isEmpty()) {
      resume(waiting);
    }
  }

  /** When its rest can work. */
  Calendar calendar(int op) {
    return worksAgain(op) ? stated(op) : Calendars.ALWAYS;
  }

  /** What its rest holds. */
  Amounts holds(int op) {
    return left[op] > 0 && worksAgain(op) ? facts.holds(op) : Amounts.NONE;
  }

  /** The begun operation that the machine runs or ran last, or -1. */
  int last(int stage, int machine) {
    return last.getOrDefault(List.of(stage, machine), -1);
  }

  /** When the machine is through with all begun work. */
  long free(int stage, int machine) {
    return last(stage, machine) < 0
        ? problem.now()
        : Math.max(problem.now(), end[last(stage, machine)]);
  }

  /** Whether the operation keeps its machine until its job goes on. */
  boolean blocks(int op) {
    int machine = facts.way(op).machine();
    return last(problem.stage(op), machine) == op
        && facts.releasing(op).length > 0
        && machineCalendar(op).worked(0, free(problem.stage(op), machine)) > 0;
  }

  Calendar machineCalendar(int op) {
    return calendars.of(
        problem.stage(op), facts.way(op).machine(), Amounts.NONE, IntArrays.EMPTY_ARRAY);
  }

  private Calendar stated(int op) {
    return calendars.of(
        problem.stage(op), facts.way(op).machine(), facts.holds(op), IntArrays.EMPTY_ARRAY);
  }

  private boolean worksAgain(int op) {
    return stated(op).worked(ProblemData.LONGEST_TIME, 2 * ProblemData.LONGEST_TIME) > 0;
  }

  private List<Integer> place(int op) {
    return List.of(problem.stage(op), facts.way(op).machine());
  }

  private void measure(int op) {
    if (problem.get(Attribute.ACTUAL_END, op) != ProblemData.FREE) {
      end[op] = problem.get(Attribute.ACTUAL_END, op);
    } else if (problem.get(Attribute.REMAINING, op) != ProblemData.FREE) {
      left[op] = problem.get(Attribute.REMAINING, op);
      end[op] = problem.now();
    } else {
      left[op] =
          Math.max(0, facts.duration(op) - calendar(op).worked(facts.start(op), problem.now()));
      end[op] = calendar(op).end(facts.start(op), facts.duration(op));
    }
  }

  /** Goes from event to event, and at each resumes what can, in the order of the actual starts. */
  private void resume(List<Integer> waiting) {
    waiting.sort(Comparator.comparingLong(facts::start));
    List<Integer> running = new ArrayList<>();
    for (long time = problem.now(); !waiting.isEmpty(); ) {
      long now = time;
      running.removeIf(op -> end[op] <= now);
      time = Long.MAX_VALUE;
      for (Integer op : List.copyOf(waiting)) {
        long works = calendar(op).end(now, 1) - 1;
        if (works == now && hasRoom(op, running)) {
          resume[op] = now;
          end[op] = calendar(op).end(now, left[op]);
          waiting.remove(op);
          running.add(op);
          last.merge(
              place(op),
              op,
              (a, b) -> left[a] > 0 && (end[a] > end[b] || (end[a] == end[b] && a > b)) ? a : b);
        }
        time = works > now ? Math.min(time, works) : time;
      }
      time = running.stream().mapToLong(op -> end[op]).reduce(time, Math::min);
    }
  }

  private boolean hasRoom(int op, List<Integer> running) {
    Amounts used = holds(op);
    for (int other : running) {
      if (place(other).equals(place(op))
          && (facts.start(other) != facts.start(op) || !problem.batches(problem.stage(op)))) {
        return false;
      }
      used = holds(op).size() == 0 ? used : used.merge(holds(other), Long::sum);
    }
    for (int i = 0; i < used.size(); i++) {
      if (used.value(i) > problem.capacity(used.key(i))) {
        return false;
      }
    }
    return true;
  }
}
