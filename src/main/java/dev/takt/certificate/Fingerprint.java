package dev.takt.certificate;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.takt.model.Tie;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.stream.IntStream;

/**
 * Tells the problem of a certificate or a checkpoint from others. It is the SHA-256 of the ASCII
 * text of the objective as in {@code 2*makespan+total-tardiness}, a space, the tick as in a result
 * file without trailing zeros, and a space, followed by these numbers, in 8 bytes each. A list
 * starts with its length, yes is 1, and a missing date or limit is 2⁶³ − 1.
 *
 * <ol>
 *   <li>Whether the permutation rule holds; now; the list of the stages' counts of machines; the
 *       list of capacities; the number of jobs.
 *   <li>For each job: whether it has several operations in any order; its release, due date,
 *       deadline and weight; the ascending lists of the jobs that it comes after and that it
 *       excludes; and the number of its operations, followed by these.
 *   <li>For an operation: its stage, pinned start, least wait and greatest wait; whether it blocks;
 *       and the number of resources that it needs, with each one's index and amount. If its stage
 *       has no setups and it can take any machine there in one time, 0 and that time follow.
 *       Otherwise the number of machines that it can take does, with each one's index and time. At
 *       a stage with setups, each time is followed by the setups before the operation on that
 *       machine: at the start, and behind each operation that has a time there.
 *   <li>Only a checkpoint's problem has these. For each operation of a job with follows or lots:
 *       its index, its lots and the list of those that it follows. For each link: −1; for from and
 *       then to, the job, the operation or −1, and whether it is an end; min and max.
 * </ol>
 */
public final class Fingerprint {
  private static final Features FEATURES =
      Features.TEXTBOOK.with(
          Feature.TARDY_JOBS,
          Feature.MACHINE_CHOICES,
          Feature.SETUPS,
          Feature.MIN_WAITS,
          Feature.MAX_WAITS,
          Feature.BLOCKING,
          Feature.RESOURCES,
          Feature.PINS,
          Feature.NOW,
          Feature.TIME_LAGS,
          Feature.FOLLOWS,
          Feature.LOTS,
          Feature.WEIGHTED_TERMS);

  private final Problem problem;
  private final MessageDigest sha = sha();

  private Fingerprint(Problem problem) {
    this.problem = problem;
  }

  /** Covers all that bears on the problem's schedules and their values, and no names. */
  public static byte[] of(Problem problem) {
    FEATURES.require(problem, "a certificate or checkpoint");
    return new Fingerprint(problem).digest();
  }

  static MessageDigest sha() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private byte[] digest() {
    String tick = problem.time(1).stripTrailingZeros().toPlainString();
    sha.update((problem.levels().get(0) + " " + tick + " ").getBytes(US_ASCII));
    add(problem.isPermutation() ? 1 : 0, problem.now());
    list(IntStream.range(0, problem.stages()).map(problem::machines).toArray());
    list(IntStream.range(0, problem.resources()).map(problem::capacity).toArray());
    add(problem.jobs());
    for (int job = 0; job < problem.jobs(); job++) {
      add(problem.isAnyOrder(job) ? 1 : 0, problem.release(job), problem.due(job));
      add(problem.deadline(job), problem.weight(job));
      list(problem.after(job));
      list(problem.excludes(job));
      add(problem.endOperation(job) - problem.firstOperation(job));
      IntStream.range(problem.firstOperation(job), problem.endOperation(job))
          .forEach(this::addOperation);
    }
    for (int op = 0; op < problem.operations(); op++) {
      if (problem.routes().overlaps(problem.job(op))) {
        add(op, problem.lots(op));
        list(problem.predecessors(op));
      }
    }
    for (Tie link : problem.links()) {
      add(-1, link.fromJob(), link.from(), link.type().fromEnd() ? 1 : 0);
      add(link.toJob(), link.to(), link.type().toEnd() ? 1 : 0, link.min(), link.max());
    }
    return sha.digest();
  }

  private void addOperation(int op) {
    int stage = problem.stage(op);
    add(stage, problem.pin(op), problem.minWait(op), problem.maxWait(op));
    add(problem.blocks(op) ? 1 : 0, problem.needs(op));
    for (int i = 0; i < problem.needs(op); i++) {
      add(problem.neededResource(op, i), problem.neededAmount(op, i));
    }
    if (problem.options(op) == problem.machines(stage)
        && problem.shortestDuration(op) == problem.longestDuration(op)
        && problem.longestSetup(stage) == 0) {
      add(0, problem.shortestDuration(op));
      return;
    }
    add(problem.options(op));
    for (int i = 0; i < problem.options(op); i++) {
      int machine = problem.option(op, i);
      add(machine, problem.duration(op, machine));
      for (int before = -1;
          problem.longestSetup(stage) > 0 && before < problem.operations();
          before++) {
        if (before < 0 || (problem.stage(before) == stage && problem.canRun(before, machine))) {
          add(problem.setup(before, op, machine));
        }
      }
    }
  }

  private void list(int[] numbers) {
    add(numbers.length);
    IntStream.of(numbers).forEach(this::add);
  }

  private void add(long... numbers) {
    for (long number : numbers) {
      sha.update(ByteBuffer.allocate(Long.BYTES).putLong(number).array());
    }
  }
}
