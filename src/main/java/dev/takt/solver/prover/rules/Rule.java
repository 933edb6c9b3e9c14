package dev.takt.solver.prover.rules;

import org.jspecify.annotations.Nullable;

/** A constraint that narrows {@link Domains}. It belongs to one thread. */
public abstract class Rule {
  /** Whether it waits until the cheap rules have nothing more to say. */
  final boolean isCostly;

  /** Its index in its network. */
  int number;

  /** 1, or 0 while it is queued. */
  int sleeps = 1;

  /** Bit i mod 64 is set if a variable that it watches under index i has changed. */
  long touched;

  Rule(boolean isCostly) {
    this.isCostly = isCostly;
  }

  /** Says which variables wake it. */
  abstract void watch(Network network);

  /** Narrows the bounds; false if no schedule is left. It is woken by its own changes too. */
  abstract boolean propagate(Domains domains);

  /**
   * An open literal that helps to part what clashes if every variable takes its lower bound; null
   * if nothing does. Asked when no rule can narrow further and all variables of 0 or 1 are fixed.
   */
  @Nullable Literal conflict(Domains domains) {
    return null;
  }
}
