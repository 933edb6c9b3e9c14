package dev.takt.auto;

import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.solver.general.SmallSearch;
import java.math.BigDecimal;

/**
 * One line of a {@link Plan}: a step, when it runs, what it may use and why.
 *
 * @param share of the time that is left
 * @param work in the unit, which is the step's own measure of work times a factor
 */
record Phase(Step step, When when, double share, double work, Unit unit, String why) {
  /** Up to this many operations a proof is likely. */
  private static final int SMALL_OPERATIONS = 240;

  private static final int MANY_OPERATIONS = 2000;

  /** Up to this many jobs the tree of job orders may end. */
  private static final int PROVABLE_JOBS = 30;

  /** Jobs times operations: from here on NEH cannot even finish its schedule. */
  private static final long HUGE_SHOP = 50_000_000_000L;

  /** A round is a few milliseconds of local search for a small problem, and less for a tiny one. */
  private static final long LONGEST_ROUND = 2000;

  enum When {
    ALWAYS(""),
    TINY("up to " + SmallSearch.MOST_OPERATIONS + " operations"),
    SMALL("up to " + SMALL_OPERATIONS + " operations"),
    LARGE("above " + SMALL_OPERATIONS + " operations"),
    MEDIUM("up to " + MANY_OPERATIONS + " operations"),
    VERY_LARGE("above " + MANY_OPERATIONS + " operations"),
    PARALLEL("with several machines at a stage"),
    FEW_JOBS("up to " + PROVABLE_JOBS + " jobs"),
    MANY_JOBS("above " + PROVABLE_JOBS + " jobs"),
    HUGE("above 5·10¹⁰ jobs × operations"),
    STALLED("if the last phase gained nothing"),
    STALLED_LARGE("above " + SMALL_OPERATIONS + " operations, if the last phase gained nothing");

    final String words;

    When(String words) {
      this.words = words;
    }

    boolean needsStall() {
      return this == STALLED || this == STALLED_LARGE;
    }

    /** Whether the problem's size and shape allow the phase. */
    boolean suits(Problem problem) {
      return switch (this) {
        case ALWAYS, STALLED -> true;
        case TINY -> problem.operations() <= SmallSearch.MOST_OPERATIONS;
        case SMALL -> problem.operations() <= SMALL_OPERATIONS;
        case LARGE, STALLED_LARGE -> problem.operations() > SMALL_OPERATIONS;
        case MEDIUM -> problem.operations() <= MANY_OPERATIONS;
        case PARALLEL -> !problem.shape().hasSingleMachines();
        case VERY_LARGE -> problem.operations() > MANY_OPERATIONS;
        case FEW_JOBS -> problem.jobs() <= PROVABLE_JOBS;
        case MANY_JOBS -> problem.jobs() > PROVABLE_JOBS;
        case HUGE -> (long) problem.jobs() * problem.operations() > HUGE_SHOP;
      };
    }
  }

  enum Unit {
    NO_LIMIT,
    STEPS,
    STEPS_PER_JOB,
    ROUNDS
  }

  /** A phase that may use all that is left. */
  static Phase run(Step step, String why) {
    return new Phase(step, When.ALWAYS, 1, 0, Unit.NO_LIMIT, why);
  }

  Phase when(When condition) {
    return new Phase(step, condition, share, work, unit, why);
  }

  Phase share(double ofTimeLeft) {
    return new Phase(step, when, ofTimeLeft, work, unit, why);
  }

  Phase work(double amount, Unit of) {
    return new Phase(step, when, share, amount, of, why);
  }

  /** The work limit, for a phase that has doubled so many times. */
  long steps(Problem problem, int doublings) {
    long squared = (long) problem.operations() * problem.operations();
    double size =
        switch (unit) {
          case NO_LIMIT, STEPS -> 1;
          case STEPS_PER_JOB -> problem.jobs();
          case ROUNDS ->
              (double)
                  Math.min(LONGEST_ROUND, 1 + squared / (problem.shape().isOneStage() ? 100 : 10));
        };
    return unit == Unit.NO_LIMIT
        ? Budget.UNLIMITED
        : (long) Math.min(0x1p50, Math.ceil(Math.scalb(work * size, doublings)));
  }

  /** The limits, as in "30% of the time left, 400 steps". */
  String limits() {
    String amount = BigDecimal.valueOf(work).stripTrailingZeros().toPlainString();
    String steps =
        switch (unit) {
          case NO_LIMIT -> "";
          case STEPS -> amount + " steps";
          case STEPS_PER_JOB -> amount + " steps a job";
          case ROUNDS -> amount + (work == 1 ? " round" : " rounds");
        };
    String time = share == 1 ? "" : Math.round(100 * share) + "% of the time left";
    return time + (time.isEmpty() || steps.isEmpty() ? "" : ", ") + steps;
  }
}
