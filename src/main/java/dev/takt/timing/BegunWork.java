package dev.takt.timing;

import dev.takt.factory.MachineState;
import dev.takt.factory.WorkingTime;
import dev.takt.model.Amounts;
import dev.takt.model.Attribute;
import dev.takt.model.Facts;
import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * When the operations that have begun end, and how they leave the machines. The <em>rest</em> of
 * one resumes on its machine as soon as that and its resources work and no earlier rest holds them,
 * and it may pause. Of those that could resume at one time, the one that began first does.
 */
public final class BegunWork {
  private record Waiting(long time, long start, int op) {}

  private final ProblemTiming problem;
  private final Facts facts;
  // By operation.
  private final long[] remaining;
  private final long[] resume;
  private final long[] end;

  /** By stage and machine: the operation that it runs or ran last. */
  private final Map<List<Integer>, Integer> last = new HashMap<>();

  BegunWork(ProblemTiming problem) {
    this.problem = problem;
    facts = problem.facts();
    remaining = new long[problem.count(Attribute.ACTUAL_START)];
    resume = new long[remaining.length];
    end = new long[remaining.length];
    if (remaining.length > 0) {
      int[] begun = IntStream.range(0, remaining.length).filter(facts::hasBegun).toArray();
      Arrays.stream(begun).forEach(this::measure);
      resumeAll(Arrays.stream(begun).filter(op -> remaining[op] > 0));
      for (int op : begun) {
        if (facts.duration(op) > 0 || remaining[op] > 0) {
          last.merge(place(op), op, (a, b) -> rank(a) > rank(b) ? a : b);
        }
      }
    }
  }

  /** The working time that a begun operation still takes. */
  public long remaining(int op) {
    return remaining[op];
  }

  /** When its rest starts. Without a rest, that is its end. */
  public long resume(int op) {
    return remaining[op] > 0 ? resume[op] : end[op];
  }

  public long end(int op) {
    return end[op];
  }

  /**
   * When its machine and its resources all work. If they never will again, its rest runs by the
   * clock.
   */
  public WorkingTime hours(int op) {
    WorkingTime hours = statedHours(op);
    return hours.nextWork(ProblemData.LONGEST_TIME) < WorkingTime.NEVER
        ? hours
        : WorkingTime.ALWAYS;
  }

  /** What its rest holds, which is nothing if that runs by the clock for want of working time. */
  public Amounts holds(int op) {
    return remaining[op] > 0 && statedHours(op) == hours(op) ? facts.holds(op) : Amounts.NONE;
  }

  private WorkingTime statedHours(int op) {
    return problem.workingTime(
        problem.stage(op), facts.way(op).machine(), facts.holds(op), IntArrays.EMPTY_ARRAY);
  }

  /** The begun operation that the machine runs or ran last, or -1. */
  public int last(int stage, int machine) {
    return last.getOrDefault(List.of(stage, machine), -1);
  }

  /** When the machine is through with all begun work, and no sooner than now. */
  public long free(int stage, int machine) {
    int op = last(stage, machine);
    return op < 0 ? problem.now() : Math.max(problem.now(), end[op]);
  }

  /** Whether the operation keeps its machine beyond that, until its job goes on. */
  public boolean blocks(int op) {
    int stage = problem.stage(op);
    int machine = facts.way(op).machine();
    return last(stage, machine) == op
        && facts.releasing(op).length > 0
        && problem.workingTime(stage, machine).worked(free(stage, machine)) > 0;
  }

  /**
   * What the machine is then set up for: the work that is on it, else its stated state, else the
   * last job that it began.
   */
  public MachineState state(int stage, int machine) {
    int op = last(stage, machine);
    MachineState stated = facts.states(stage).get(machine);
    return stated != null && (op < 0 || (remaining[op] == 0 && !blocks(op)))
        ? stated
        : new MachineState(op < 0 ? null : problem.family(op));
  }

  private List<Integer> place(int op) {
    return List.of(problem.stage(op), facts.way(op).machine());
  }

  private long rank(int op) {
    return remaining[op] > 0 ? end[op] : facts.start(op);
  }

  private void measure(int op) {
    end[op] = problem.get(Attribute.ACTUAL_END, op);
    long stated = problem.get(Attribute.REMAINING, op);
    if (end[op] == ProblemData.FREE) {
      WorkingTime hours = hours(op);
      long worked = hours.worked(problem.now()) - hours.worked(facts.start(op));
      remaining[op] =
          stated != ProblemData.FREE ? stated : Math.max(0, facts.duration(op) - worked);
      end[op] =
          stated != ProblemData.FREE
              ? problem.now()
              : hours.after(facts.start(op), facts.duration(op));
    }
  }

  private void resumeAll(IntStream rests) {
    PriorityQueue<Waiting> queue =
        new PriorityQueue<>(
            Comparator.comparingLong(Waiting::time)
                .thenComparingLong(Waiting::start)
                .thenComparingInt(Waiting::op));
    rests.forEach(
        op -> queue.add(new Waiting(hours(op).nextWork(problem.now()), facts.start(op), op)));
    IntArrayList running = new IntArrayList();
    while (!queue.isEmpty()) {
      Waiting first = queue.remove();
      int op = first.op;
      running.removeIf(other -> end[other] <= first.time);
      if (fits(op, running)) {
        resume[op] = first.time;
        end[op] = hours(op).after(first.time, remaining[op]);
        if (end[op] > ProblemData.LONGEST_TIME) {
          throw new ArithmeticException();
        }
        running.add(op);
      } else {
        long next =
            running
                .intStream()
                .filter(other -> competes(op, other))
                .mapToLong(other -> end[other])
                .min()
                .orElseThrow();
        queue.add(new Waiting(hours(op).nextWork(next), first.start, op));
      }
    }
  }

  private boolean fits(int op, IntList running) {
    Amounts needs = holds(op);
    return running.intStream().noneMatch(other -> takesMachine(op, other))
        && IntStream.range(0, needs.size())
            .allMatch(
                i ->
                    needs.value(i)
                            + running
                                .intStream()
                                .mapToLong(other -> holds(other).get(needs.key(i)))
                                .sum()
                        <= problem.capacity(needs.key(i)));
  }

  private boolean competes(int op, int other) {
    return takesMachine(op, other) || holds(op).merge(holds(other), Math::min).size() > 0;
  }

  /** Those that began together at a stage of batches go on together. */
  private boolean takesMachine(int op, int other) {
    return problem.stage(op) == problem.stage(other)
        && facts.way(op).machine() == facts.way(other).machine()
        && !(problem.batches(problem.stage(op)) && facts.start(op) == facts.start(other));
  }
}
