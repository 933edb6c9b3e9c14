package dev.takt.timing;

import dev.takt.arrays.Orders;
import dev.takt.factory.Link;
import dev.takt.model.Tie;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The machines that links and the same-line rule leave an operation, given those that are booked.
 */
final class MachineTies {
  private final boolean any;

  /** By operation: the one that stands for all which must share its machine. */
  private final int[] group;

  // By group: its machine, how many members are booked, and the machines that all of them can take,
  // or null.
  private final int[] machine;
  private final int[] booked;
  private final @Nullable BitSet[] common;

  /** By group: the groups that must have another machine. */
  private final int[][] others;

  MachineTies(ProblemTiming problem) {
    any = problem.isSameLine() || problem.links().stream().anyMatch(link -> !link.type().isTimed());
    group = Orders.identity(any ? problem.operations() : 0);
    machine = new int[group.length];
    booked = new int[group.length];
    common = new BitSet[group.length];
    others = new int[group.length][0];
    for (int op = 0; problem.isSameLine() && op < group.length; op++) {
      group[op] = problem.firstOperation(problem.job(op));
    }
    for (Tie link : problem.links()) {
      if (link.type() == Link.Type.SAME_MACHINE) {
        group[root(link.from())] = root(link.to());
      }
    }
    for (int op = 0; op < group.length; op++) {
      group[op] = root(op);
      restrict(problem, op);
    }
    for (Tie link : problem.links()) {
      if (link.type() == Link.Type.DIFFERENT_MACHINE) {
        separate(group[link.from()], group[link.to()]);
        separate(group[link.to()], group[link.from()]);
      }
    }
  }

  /** The machine that the operation must take, or -1. */
  int required(int op) {
    return any && booked[group[op]] > 0 ? machine[group[op]] : -1;
  }

  boolean allows(int op, int on) {
    if (!any) {
      return true;
    }
    int own = group[op];
    BitSet all = common[own];
    boolean allowed = booked[own] > 0 ? machine[own] == on : all == null || all.get(on);
    for (int other : others[own]) {
      allowed &= other != own && (booked[other] == 0 || machine[other] != on);
    }
    return allowed;
  }

  /** Books with the sign 1, and takes back with -1. */
  void book(int op, int on, int sign) {
    if (any) {
      machine[group[op]] = on;
      booked[group[op]] += sign;
    }
  }

  private int root(int op) {
    int root = op;
    while (group[root] != root) {
      group[root] = group[group[root]];
      root = group[root];
    }
    return root;
  }

  private void restrict(ProblemTiming problem, int op) {
    BitSet own = new BitSet();
    if (problem.options(op) == problem.machines(problem.stage(op))) {
      own.set(0, problem.usefulOptions(op));
    } else {
      IntStream.range(0, problem.options(op)).forEach(i -> own.set(problem.option(op, i)));
    }
    BitSet before = common[group[op]];
    if (before != null) {
      own.and(before);
    }
    common[group[op]] = own;
  }

  private void separate(int one, int other) {
    others[one] = Arrays.copyOf(others[one], others[one].length + 1);
    others[one][others[one].length - 1] = other;
  }
}
