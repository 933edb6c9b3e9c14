package dev.takt.replan;

import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Does the work of {@code dev.takt.Replan}, which is what programs use. */
public final class Replanner {
  private final Problem stated;
  private final EarlierPlan plan;
  private final Present present;

  /** The operations that are pinned where a person put them. */
  private final BitSet kept = new BitSet();

  private final BitSet frozen = new BitSet();
  private Problem problem;
  private @Nullable Schedule start;

  public Replanner(Problem stated, EarlierPlan plan, ReplanOptions options) {
    this.stated = stated;
    this.plan = plan;
    present = new Present(stated, plan, options);
    boolean pinned = present.pinsSuffice();
    problem = build(!pinned, options);
    start = mend();
    if (pinned && start == null && present.now > 0 && !plan.rows().isEmpty()) {
      problem = build(true, options);
      start = mend();
    }
    if (options.freeze() != null) {
      freeze(options.freeze());
    }
    LostRules suspects = suspects();
    if (start == null && !suspects.isEmpty()) {
      start = new Mending(problem, present.matching.rows).any();
      if (start == null) {
        problem = suspects.dropped(present.assumed);
        start = mend();
      }
    }
    start = plan.rows().isEmpty() ? null : start;
  }

  /**
   * The problem with what a plan of it says has happened, and no more. Changes count from the other
   * plan.
   */
  public static Problem asStatedBy(Problem stated, EarlierPlan plan, EarlierPlan before) {
    Present present = new Present(stated, plan, ReplanOptions.NONE);
    ProblemBuilder builder = plan.statesFacts() ? present.builder(true) : stated.toBuilder();
    @Nullable PlanRow[] rows = new Matching(stated, before).rows;
    for (int op = 0; op < rows.length; op++) {
      PlanRow row = rows[op];
      if (row != null) {
        present.plan(op, row, builder.existingOperation(op));
      }
    }
    return builder.build();
  }

  public Problem problem() {
    return problem;
  }

  public @Nullable Schedule start() {
    return start;
  }

  public List<String> assumptions() {
    return present.assumed.sentences();
  }

  /** What a result records of the operation. */
  public PlanRow.Standing standing(int op) {
    PlanRow.Standing plain = standing(problem, op);
    Run run = present.reports.runs[op];
    Number shortened = present.reports.shortened.get(op);
    PlanRow.Status status =
        run != null && run.isAssumed && shortened == null && plain.status().hasBegun()
            ? (plain.rest() == null ? PlanRow.Status.ASSUMED_DONE : PlanRow.Status.ASSUMED_BEGUN)
            : shortened != null && plain.status() == PlanRow.Status.OPEN
                ? PlanRow.Status.SHORTENED
                : plain.status();
    return new PlanRow.Standing(
        status,
        status == PlanRow.Status.SHORTENED ? shortened : plain.rest(),
        plain.resumes(),
        kept.get(op) && problem.pin(op) != Problem.FREE);
  }

  /** Likewise where all that the problem states counts as reported. */
  public static PlanRow.Standing standing(Problem problem, int op) {
    if (!problem.facts().hasBegun(op)) {
      return problem.facts().isSkipped(op)
          ? new PlanRow.Standing(PlanRow.Status.SKIPPED, null, null, false)
          : PlanRow.Standing.NONE;
    }
    long rest = problem.begun().remaining(op);
    return rest == 0
        ? new PlanRow.Standing(PlanRow.Status.DONE, null, null, false)
        : new PlanRow.Standing(
            PlanRow.Status.BEGUN,
            problem.exactTime(rest),
            problem.exactTime(problem.begun().resume(op)),
            false);
  }

  /** What a result records of the machines. */
  public List<EarlierPlan.State> states() {
    return EarlierPlan.states(problem, stated);
  }

  /** What a schedule of the problem changes. Empty without a plan. */
  public Optional<PlanDiff> diff(Schedule schedule) {
    return plan.rows().isEmpty()
        ? Optional.empty()
        : Optional.of(PlanDiff.of(problem, plan, EarlierPlan.of(schedule, problem)));
  }

  private Problem build(boolean withFacts, ReplanOptions options) {
    ProblemBuilder builder = present.builder(withFacts);
    for (int op = 0; op < stated.operations(); op++) {
      PlanRow row = present.matching.rows[op];
      if (row != null
          && (row.standing().isKept() || (row.isEdited() && options.keepsEdits()))
          && present.reports.runs[op] == null
          && !present.reports.skipped.get(op)
          && present.problem.ticksUpTo(row.start()) >= present.now) {
        if (stated.canRun(op, row.machine())) {
          builder.existingOperation(op).pin(row.start(), row.machine());
          kept.set(op);
        } else {
          throw new InputException(
              "job %s was moved to a machine that cannot run it; choose another, or give it a duration there"
                  .formatted(Assumptions.name(stated, op)));
        }
      }
    }
    return builder.build();
  }

  private @Nullable Schedule mend() {
    return plan.rows().isEmpty() ? null : new Mending(problem, present.matching.rows).best();
  }

  private LostRules suspects() {
    return new LostRules(problem, present.matching, kept, plan.statesFacts(), frozen);
  }

  /** Where waiting gains nothing, frozen work starts as soon as its order allows. */
  private void freeze(Number span) {
    long until = present.now + present.problem.ticksUpTo(span);
    @Nullable PlanRow[] rows = present.matching.rows;
    for (int op = 0; op < rows.length; op++) {
      PlanRow row = rows[op];
      frozen.set(
          op,
          row != null
              && problem.facts().isOpen(op)
              && (problem.pin(op) == Problem.FREE
                  || (problem.pin(op) < problem.now() && problem.facts().any()))
              && present.problem.ticksUpTo(row.start()) < until);
    }
    if (frozen.isEmpty()) {
      present.assumed.add(Assumptions.Kind.NOTHING_TO_FREEZE, present.problem.when(until));
      return;
    }
    IntPredicate waits = op -> !frozen.get(op) || !problem.isRegular();
    Schedule mended =
        Stream.of(false, true)
            .map(wholly -> new Mending(suspects().relaxed(wholly), rows).inOrder(waits))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    if (mended == null) {
      present.assumed.add(Assumptions.Kind.NOT_FROZEN, "");
      frozen.clear();
      return;
    }
    ProblemBuilder builder = problem.toBuilder();
    for (int op : frozen.stream().toArray()) {
      builder
          .existingOperation(op)
          .pin(mended.problem().exactTime(mended.start(op)), mended.machine(op));
      present.assumed.add(Assumptions.Kind.FROZEN, op);
    }
    problem = builder.build();
    start = mend();
    // The placer may still not find people for all pins.
    start =
        start != null
            ? start
            : new Mending(problem, new Matching(problem, EarlierPlan.of(mended, problem)).rows)
                .best();
  }
}
