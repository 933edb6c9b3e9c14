package dev.takt.certificate;

import dev.takt.certificate.Options.Arc;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Applies the rules of docs/proofs/shop-certificates.md to one thread's windows. */
final class Deduction {
  /** That a variable is at least the value or, for an odd code, below it. */
  record Claim(int code, long value) {
    Claim negated() {
      return new Claim(code ^ 1, value);
    }
  }

  private static final Features OPEN_SHOP =
      Features.of(
          Feature.MAKESPAN,
          Feature.STAGES,
          Feature.ROUTES,
          Feature.ANY_ORDER,
          Feature.DUE_DATES,
          Feature.WEIGHTS);

  final Windows windows;

  /** The earlier lemmas. Only so many first ones can still say anything. */
  final List<Claim[]> lemmas = new ArrayList<>();

  int live;

  private final Options options;
  private final Problem problem;
  private final GroupRules groups;
  private final Arc[] arcs;
  private final long ceiling;
  private final long[] costs;

  /** The windows of the schedules whose objective is at most the ceiling. */
  Deduction(Options options, long ceiling) {
    this.options = options;
    this.ceiling = ceiling;
    problem = options.problem;
    windows = new Windows(options);
    groups = new GroupRules(options, windows);
    arcs = options.arcs.toArray(new Arc[0]);
    costs = new long[problem.jobs()];
    for (int op = 0; op < problem.operations(); op++) {
      int job = problem.job(op);
      long pin = problem.pin(op);
      windows.delayAll(op, 0, problem.release(job));
      windows.delayAll(op, 0, pin == Problem.FREE ? problem.now() : pin);
      windows.delayAll(op, 1, -problem.deadline(job));
      if (pin != Problem.FREE) {
        assume(new Claim(2 * op + 1, pin + 1));
      }
      if (problem.objective() == Objective.MAKESPAN) {
        windows.delayAll(op, 1, -ceiling);
      } else if (problem.objective() == Objective.MAX_LATENESS && problem.hasDue(job)) {
        windows.delayAll(op, 1, -ceiling - problem.due(job));
      }
    }
    if (OPEN_SHOP.covers(problem)) {
      mirror();
    }
  }

  /** In a plain open shop, the first of the longest operations is centred in the first half. */
  private void mirror() {
    int longest = 0;
    for (int op = 0; op < problem.operations(); op++) {
      if (op > problem.firstOperation(problem.job(op)) && !problem.isAnyOrder(problem.job(op))) {
        return;
      }
      longest = problem.duration(op, 0) > problem.duration(longest, 0) ? op : longest;
    }
    assume(
        new Claim(2 * longest + 1, Math.floorDiv(ceiling - problem.duration(longest, 0), 2) + 1));
  }

  void assume(Claim claim) {
    int variable = claim.code >> 1;
    boolean isYes = claim.code % 2 == 0;
    int flagged = flagged(variable);
    int op = flagged < 0 ? variable : options.operation[flagged];
    for (int option = options.first[op]; option < options.first[op + 1]; option++) {
      if (flagged < 0) {
        windows.delay(
            option, isYes ? 0 : 1, isYes ? claim.value : 1 - claim.value - options.length[option]);
      } else if (isYes != (option == flagged)) {
        windows.delay(option, 0, options.horizon + 1);
      }
    }
  }

  private boolean holds(int code, long value) {
    int variable = code >> 1;
    int flagged = flagged(variable);
    if (flagged >= 0) {
      return code % 2 == 0 ? windows.isSure(flagged) : !windows.isAlive(flagged);
    } else if (code % 2 == 1) {
      return -windows.earliestEnd(variable, 1) < value;
    }
    for (int option = options.first[variable]; option < options.first[variable + 1]; option++) {
      if (windows.isAlive(option) && windows.earliestStart(option, 0) < value) {
        return false;
      }
    }
    return true;
  }

  /** The option that the variable stands for, or −1 for a start or a workload. */
  private int flagged(int variable) {
    return variable < options.times ? -1 : options.flagged[variable - options.times];
  }

  /** Applies all rules until none says more. False if no schedule is left. */
  boolean settle() {
    for (int before = -1; !windows.failed && before != windows.changes(); ) {
      before = windows.changes();
      followArcs();
      if (problem.objective().isSum()) {
        limitCosts();
      }
      for (int group = windows.stale.nextSetBit(0);
          group >= 0 && !windows.failed;
          group = windows.stale.nextSetBit(group + 1)) {
        windows.stale.clear(group);
        groups.apply(options.groups.get(group));
      }
      if (before == windows.changes()) {
        applyLemmas();
      }
    }
    return !windows.failed;
  }

  private void followArcs() {
    for (int i = 0; i < arcs.length && !windows.failed; i++) {
      Arc arc = arcs[i];
      windows.delayAll(arc.later(), 0, windows.earliestEnd(arc.earlier(), 0) + arc.lag());
      Arc back = arcs[arcs.length - 1 - i];
      windows.delayAll(back.earlier(), 1, windows.earliestEnd(back.later(), 1) + back.lag());
    }
  }

  private void applyLemmas() {
    for (int i = live - 1; i >= 0 && !windows.failed; i--) {
      Claim open = null;
      int opens = 0;
      for (Claim claim : lemmas.get(i)) {
        if (holds(claim.code ^ 1, claim.value)) {
          Collections.swap(lemmas, i, --live);
          opens = 2;
          break;
        } else if (!holds(claim.code, claim.value)) {
          open = claim;
          opens++;
        }
      }
      if (open != null && opens == 1) {
        assume(open.negated());
      }
      windows.failed |= opens == 0;
    }
  }

  private void limitCosts() {
    Objective objective = problem.objective();
    long slack = ceiling;
    for (int job = 0; job < costs.length; job++) {
      long end = 0;
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        end = Math.max(end, windows.earliestEnd(op, 0));
      }
      long late = Math.max(0, end - target(job));
      costs[job] =
          problem.weight(job) * (objective == Objective.TARDY_JOBS ? Math.min(1, late) : late);
      slack -= costs[job];
    }
    windows.failed |= slack < 0;
    for (int job = 0; job < costs.length && slack >= 0; job++) {
      long weight = problem.weight(job);
      long most = costs[job] + slack;
      if (weight > 0
          && target(job) < Long.MAX_VALUE
          && (objective != Objective.TARDY_JOBS || most < weight)) {
        for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
          windows.delayAll(op, 1, -target(job) - most / weight);
        }
      }
    }
  }

  private long target(int job) {
    return problem.objective() == Objective.TOTAL_COMPLETION ? 0 : problem.due(job);
  }
}
