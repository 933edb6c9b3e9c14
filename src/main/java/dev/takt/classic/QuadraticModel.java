package dev.takt.classic;

import static dev.takt.problem.Feature.PARALLEL_MACHINES;
import static dev.takt.problem.Feature.SPEEDS;

import dev.takt.problem.Features;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.Operations;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The model of Kosolap and Nesterenko, for shops with one machine per stage. Its variables are the
 * starts x. Ordered operations satisfy x_k - x_i - t_i >= 0, and those that may not overlap satisfy
 * (x_k - x_i + t_k)(x_k - x_i - t_i) >= 0. It is exact, except that it forces no common job order.
 * Constraints are produced on demand, so memory is linear in the operations.
 */
public final class QuadraticModel {
  /** What the model can state, the permutation rule as a relaxation. */
  public static final Features FEATURES = Features.TEXTBOOK.without(PARALLEL_MACHINES, SPEEDS);

  /** Why two operations are constrained. */
  public enum Kind {
    /** The first ends before the second starts. The only linear kind. */
    ORDER,
    /** They share a machine. */
    MACHINE,
    /** They belong to a job whose order is free. */
    JOB,
    /** Their jobs exclude each other. */
    EXCLUSION
  }

  /** A constraint on two operations. */
  public record Constraint(Kind kind, int first, int second) {
    /** The left side at a schedule, in the user's unit or its square. Negative if violated. */
    public BigDecimal value(Schedule schedule) {
      Problem unit = schedule.problem();
      BigDecimal gap =
          unit.time(schedule.start(second) - schedule.start(first) - unit.duration(first, 0));
      return kind == Kind.ORDER
          ? gap
          : gap.multiply(
              unit.time(schedule.start(second) - schedule.start(first) + unit.duration(second, 0)));
    }
  }

  private final Problem problem;

  /** Creates the model, or throws if it cannot state the problem. */
  public QuadraticModel(Problem problem) {
    Optional<String> refusal = FEATURES.refusal(problem);
    if (refusal.isPresent()) {
      throw new InputException(
          "the quadratic model " + refusal.get() + "; try the mip or cp-sat model");
    }
    this.problem = problem;
  }

  /** Writes the model as an LP file with quadratic rows. */
  public static void export(Problem problem, Writer out) throws IOException {
    new QuadraticLp(problem, out).write();
  }

  /** The number of constraints, without bounds and the objective's rows. Lists none of them. */
  public long constraints() {
    long count = 0;
    long[] busy = new long[problem.jobs()];
    long[] earlier = new long[problem.stages()];
    for (int job = 0; job < problem.jobs(); job++) {
      int[] ops = Operations.busy(problem, job);
      busy[job] = ops.length;
      for (int op : ops) {
        count += earlier[problem.stage(op)];
      }
      for (int op : ops) {
        earlier[problem.stage(op)]++;
      }
      long size = (long) problem.endOperation(job) - problem.firstOperation(job);
      count += problem.isAnyOrder(job) ? size * (size - 1) / 2 : size - 1;
      for (int other : problem.after(job)) {
        count += (long) problem.routes().lasts(other).length * problem.routes().firsts(job).length;
      }
      for (int other : problem.excludes(job)) {
        count += other < job ? busy[other] * busy[job] : 0;
      }
    }
    return count;
  }

  /**
   * Lists the linear constraints, with all that lead to an operation before those that leave it.
   */
  public void forEachLinear(Consumer<Constraint> sink) {
    for (int job : problem.precedenceOrder()) {
      for (int other : problem.after(job)) {
        cross(Kind.ORDER, problem.routes().lasts(other), problem.routes().firsts(job), sink);
      }
      if (!problem.isAnyOrder(job)) {
        for (int op = problem.firstOperation(job) + 1; op < problem.endOperation(job); op++) {
          sink.accept(new Constraint(Kind.ORDER, op - 1, op));
        }
      }
    }
  }

  /** Lists the quadratic constraints: machine by machine, then job by job. */
  public void forEachQuadratic(Consumer<Constraint> sink) {
    for (int[] ops : Operations.byStage(problem)) {
      for (int i = 0; i < ops.length; i++) {
        for (int k = i + 1; k < ops.length; k++) {
          if (problem.job(ops[i]) != problem.job(ops[k])) {
            sink.accept(new Constraint(Kind.MACHINE, ops[i], ops[k]));
          }
        }
      }
    }
    for (int job = 0; job < problem.jobs(); job++) {
      int end = problem.endOperation(job);
      for (int i = problem.firstOperation(job); problem.isAnyOrder(job) && i < end; i++) {
        for (int k = i + 1; k < end; k++) {
          sink.accept(new Constraint(Kind.JOB, i, k));
        }
      }
      for (int other : problem.excludes(job)) {
        if (other > job) {
          cross(
              Kind.EXCLUSION, Operations.busy(problem, job), Operations.busy(problem, other), sink);
        }
      }
    }
  }

  private static void cross(Kind kind, int[] firsts, int[] seconds, Consumer<Constraint> sink) {
    for (int first : firsts) {
      for (int second : seconds) {
        sink.accept(new Constraint(kind, first, second));
      }
    }
  }
}
