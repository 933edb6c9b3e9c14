package dev.takt.solver.mip;

import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.Operations;
import dev.takt.solver.mip.LinearModel.Sum;
import dev.takt.solver.mip.StartsAndOrders.Arc;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The resources in a {@link DisjunctiveModel}. Use rises only where an operation starts, so each
 * capacity is stated at each user's start, over those that started first and have not ended: the
 * task decomposition of Schutt, Feydy, Stuckey and Wallace (2009). It has up to three binaries for
 * a pair of users, however long the times are.
 */
final class ResourceRows {
  private final LinearModel model;
  private final StartsAndOrders timing;
  private final Problem problem;
  private final Grain grain;
  private final @Nullable Schedule hint;

  /** By operation and need: what the others use of the resource at its start, negated. */
  private final Sum[][] room;

  /** By job: those that have ended before it starts, directly or not. */
  private final BitSet[] ancestors;

  ResourceRows(
      LinearModel model,
      StartsAndOrders timing,
      Problem problem,
      Grain grain,
      @Nullable Schedule hint) {
    this.grain = grain;
    this.model = model;
    this.timing = timing;
    this.problem = problem;
    this.hint = hint;
    room = new Sum[problem.operations()][];
    ancestors = new BitSet[problem.jobs()];
    for (int job : problem.precedenceOrder()) {
      ancestors[job] = new BitSet();
      for (int other : problem.after(job)) {
        ancestors[job].set(other);
        ancestors[job].or(ancestors[other]);
      }
    }
  }

  /** The operations that need a resource which cannot serve all at once. */
  static int[] users(Problem problem) {
    long[] demand = new long[problem.resources()];
    for (int op = 0; op < problem.operations(); op++) {
      for (int i = 0; i < problem.needs(op) && problem.work(op) > 0; i++) {
        demand[problem.neededResource(op, i)] += problem.neededAmount(op, i);
      }
    }
    return IntStream.range(0, problem.operations())
        .filter(op -> problem.work(op) > 0)
        .filter(
            op ->
                IntStream.range(0, problem.needs(op))
                    .map(i -> problem.neededResource(op, i))
                    .anyMatch(resource -> demand[resource] > problem.capacity(resource)))
        .toArray();
  }

  void add(Runnable checkBudget) {
    int[] users = users(problem);
    for (int op : users) {
      room[op] = new Sum[problem.needs(op)];
      Arrays.setAll(room[op], need -> new Sum());
    }
    for (int i = 0; i < users.length; i++) {
      checkBudget.run();
      for (int k = i + 1; k < users.length; k++) {
        if (mayOverlap(problem.job(users[i]), problem.job(users[k]))) {
          addPair(users[i], users[k]);
        }
      }
      for (int need = 0; need < room[users[i]].length; need++) {
        addCapacity(users[i], need);
      }
    }
  }

  private boolean mayOverlap(int job, int other) {
    return (job != other || problem.routes().overlaps(job))
        && !ancestors[job].get(other)
        && !ancestors[other].get(job);
  }

  /** Of two that start together, {@code a}, which has the lower number, counts as first. */
  private void addPair(int a, int b) {
    boolean shares = false;
    boolean clashes = false;
    for (int need = 0; need < problem.needs(a); need++) {
      int resource = problem.neededResource(a, need);
      long theirs = Operations.need(problem, b, resource);
      shares |= theirs > 0;
      clashes |= theirs + problem.neededAmount(a, need) > problem.capacity(resource);
    }
    if (!shares) {
      return;
    }
    boolean leads = hint != null && hint.start(a) <= hint.start(b);
    int first = model.binary("o_" + a + "_" + b, leads);
    if (clashes && problem.shortestDuration(a) > 0 && problem.shortestDuration(b) > 0) {
      timing.add(new Arc(a, b, true, first, true));
      timing.add(new Arc(b, a, true, first, false));
      return;
    }
    timing.add(new Arc(a, b, false, first, true));
    timing.add(new Arc(b, a, false, 1, first, false));
    addRunning(a, b, new Sum().plus(1, first), leads);
    addRunning(b, a, new Sum().plus(1).plus(-1, first), !leads);
  }

  /** Charges the operation at the other's start if it starts first and has not ended. */
  private void addRunning(int op, int other, Sum startsFirst, boolean hinted) {
    int ended =
        model.binary(
            "d_" + op + "_" + other, hinted && hint != null && hint.end(op) <= hint.start(other));
    timing.add(new Arc(op, other, true, ended, true));
    Sum running = startsFirst.plus(-1, ended);
    model.atLeast(running, 0);
    for (int need = 0; need < room[other].length; need++) {
      int resource = problem.neededResource(other, need);
      room[other][need].plus(
          -grain.units(Operations.need(problem, op, resource), problem.capacity(resource)),
          running);
    }
  }

  private void addCapacity(int op, int need) {
    Sum left = room[op][need];
    if (!left.hasColumns()) {
      return;
    }
    long capacity = problem.capacity(problem.neededResource(op, need));
    long own = grain.units(problem.neededAmount(op, need), capacity);
    // Where its length is 0 it needs nothing, so the others may take all.
    for (int k = 0; k < timing.choice[op].length; k++) {
      if (Operations.mayTake(problem, op, k) && problem.duration(op, k) == 0) {
        left.plus(own, timing.choice[op][k]);
      }
    }
    model.atLeast(left, own - grain.units(capacity, capacity));
  }
}
