package dev.takt.io;

import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The operations of a result file, and their match with those of the problem. */
final class StatedOperations {
  private static final BigDecimal NINTH_DECIMAL = BigDecimal.valueOf(1, 9);

  private final Problem problem;
  private final Violations violations;
  private final boolean rounds;
  private final IntArrayList jobs = new IntArrayList();
  private final IntArrayList stages = new IntArrayList();
  private final IntArrayList machines = new IntArrayList();
  private final Cells starts = new Cells();
  private final Cells ends = new Cells();
  private final BitSet hasEnd = new BitSet();
  private boolean empty = true;

  StatedOperations(Problem problem, Violations violations) {
    this.problem = problem;
    this.violations = violations;
    boolean speeds = false;
    for (int stage = 0; stage < problem.stages(); stage++) {
      speeds |= !problem.speeds(stage).isEmpty();
    }
    rounds = speeds;
  }

  boolean isEmpty() {
    return empty;
  }

  /** Only speeds give times with no finite decimal form, so only they excuse a difference. */
  boolean same(BigDecimal stated, BigDecimal actual) {
    return stated.compareTo(actual) == 0
        || (rounds
            && Math.max(stated.scale(), actual.scale()) >= 9
            && stated.subtract(actual).abs().compareTo(NINTH_DECIMAL) <= 0);
  }

  void read(JsonIn in) throws IOException {
    in.object("an operation");
    String job = null;
    String stage = null;
    Integer machine = null;
    BigDecimal start = null;
    BigDecimal end = null;
    while (in.nextKey()) {
      switch (in.isNull() ? "" : in.key()) {
        case "job" -> job = in.name();
        case "stage" -> stage = in.name();
        case "machine" -> machine = in.integer();
        case "start" -> start = in.number();
        case "end" -> end = in.number();
        default -> in.skip();
      }
    }
    if (job == null || stage == null || start == null) {
      throw in.error("the operation is incomplete; give its \"job\", \"stage\" and \"start\"");
    }
    add("line " + in.line(), job, stage, machine, start, end);
  }

  void add(
      String place,
      String job,
      String stage,
      @Nullable Integer machine,
      BigDecimal start,
      @Nullable BigDecimal end) {
    empty = false;
    int jobIndex = problem.jobIndex(job);
    int stageIndex = problem.stageIndex(stage);
    if (jobIndex < 0 || stageIndex < 0) {
      violations.add(
          place + " names the unknown " + (jobIndex < 0 ? "job '" + job : "stage '" + stage) + "'");
      return;
    }
    if (machine == null && problem.machines(stageIndex) > 1) {
      throw new InputException(
              "stage '" + stage + "' has several machines; give the operation's \"machine\"")
          .at(place);
    }
    hasEnd.set(jobs.size(), end != null);
    jobs.add(jobIndex);
    stages.add(stageIndex);
    machines.add(machine == null ? 0 : machine - 1);
    starts.add(start.toString());
    ends.add((end == null ? start : end).toString());
  }

  /** The schedule, or null if an operation is missing. */
  @Nullable Schedule schedule() {
    int[] entryOf = match();
    Schedule.Builder builder = Schedule.builder(problem);
    boolean complete = true;
    for (int op = 0; op < entryOf.length; op++) {
      if (entryOf[op] < 0) {
        violations.add(name(problem.job(op), problem.stage(op)) + " is missing");
        complete = false;
      } else {
        builder.place(op, machines.getInt(entryOf[op]), start(entryOf[op]));
      }
    }
    Schedule schedule = builder.build();
    for (int op = 0; op < entryOf.length; op++) {
      int entry = entryOf[op];
      if (entry >= 0 && hasEnd.get(entry) && hasMachine(entry)) {
        BigDecimal end = schedule.problem().time(schedule.end(op));
        if (!same(end(entry), end)) {
          violations.add(
              name(problem.job(op), problem.stage(op))
                  + " has the end "
                  + end(entry).toPlainString()
                  + ", but its start and duration give "
                  + end.toPlainString());
        }
      }
    }
    return complete ? schedule : null;
  }

  /** Each operation's entry, or -1. A job's visits to one stage are matched in time order. */
  private int[] match() {
    int[] entries = new int[jobs.size()];
    Arrays.setAll(entries, i -> i);
    IntArrays.mergeSort(entries, this::compare);
    int[] ops = new int[problem.operations()];
    Arrays.setAll(ops, i -> i);
    IntArrays.mergeSort(ops, (a, b) -> Long.compare(visitOf(a), visitOf(b)));
    int[] entryOf = new int[ops.length];
    Arrays.fill(entryOf, -1);
    int next = 0;
    for (int entry : entries) {
      long visit = visitStated(entry);
      while (next < ops.length && (visitOf(ops[next]) < visit || entryOf[ops[next]] >= 0)) {
        next++;
      }
      if (next < ops.length && visitOf(ops[next]) == visit) {
        entryOf[choose(entry, ops, next, entryOf)] = entry;
      } else {
        boolean known = next > 0 && visitOf(ops[next - 1]) == visit;
        violations.add(
            name(jobs.getInt(entry), stages.getInt(entry))
                + (known ? " is repeated" : " is not an operation of the problem"));
      }
    }
    return entryOf;
  }

  /** In a job of any order, time says nothing about which visit is which, but the length does. */
  private int choose(int entry, int[] ops, int first, int[] entryOf) {
    if (problem.isAnyOrder(jobs.getInt(entry)) && hasEnd.get(entry) && hasMachine(entry)) {
      BigDecimal length = end(entry).subtract(start(entry));
      for (int i = first; i < ops.length && visitOf(ops[i]) == visitStated(entry); i++) {
        if (entryOf[ops[i]] < 0
            && same(length, problem.time(problem.duration(ops[i], machines.getInt(entry))))) {
          return ops[i];
        }
      }
    }
    return ops[first];
  }

  private int compare(int a, int b) {
    int order = Long.compare(visitStated(a), visitStated(b));
    order = order != 0 ? order : start(a).compareTo(start(b));
    return order != 0 ? order : end(a).compareTo(end(b));
  }

  private long visitOf(int op) {
    return (long) problem.job(op) << 32 | problem.stage(op);
  }

  private long visitStated(int entry) {
    return (long) jobs.getInt(entry) << 32 | stages.getInt(entry);
  }

  private boolean hasMachine(int entry) {
    return machines.getInt(entry) >= 0
        && machines.getInt(entry) < problem.machines(stages.getInt(entry));
  }

  private BigDecimal start(int entry) {
    return Objects.requireNonNull(starts.decimal(entry));
  }

  private BigDecimal end(int entry) {
    return Objects.requireNonNull(ends.decimal(entry));
  }

  private String name(int job, int stage) {
    return "job '" + problem.jobName(job) + "' at stage '" + problem.stageName(stage) + "'";
  }
}
