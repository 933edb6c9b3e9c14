package dev.takt.replan;

import dev.takt.factory.MachineState;
import dev.takt.problem.ActualBuilder;
import dev.takt.problem.Feature;
import dev.takt.problem.InputException;
import dev.takt.problem.OperationBuilder;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.store.Exact;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings a problem up to the present: by what is reported, and for the rest by an earlier plan. */
final class Present {
  final Matching matching;
  final Reports reports;
  final Assumptions assumed;

  /** The stated problem, in ticks that divide the plan's times. */
  final Problem problem;

  final long now;

  private final EarlierPlan plan;
  private final Problem stated;

  /** Whether the plan went on until now. */
  private final boolean advances;

  private final boolean isReported;

  Present(Problem stated, EarlierPlan plan, ReplanOptions options) {
    this.stated = stated;
    this.plan = plan;
    List<Actual> actuals =
        Stream.concat(plan.actuals().stream(), options.actuals().stream()).toList();
    for (Actual actual : actuals) {
      if (actual.operation() < 0
          || actual.operation() >= stated.operations()
          || actual.machine() >= stated.machines(stated.stage(actual.operation()))
          || (actual.remaining() != null && actual.remaining().doubleValue() < 0)) {
        throw new InputException(
            "the report "
                + actual
                + " does not fit the problem; give one of its operations and machines, and no negative time");
      }
    }
    List<Number> reported =
        actuals.stream()
            .flatMap(actual -> Stream.of(actual.start(), actual.end()))
            .filter(Objects::nonNull)
            .toList();
    problem =
        stated.withTicksFor(
            Stream.of(
                    Stream.of(options.now(), plan.now(), options.freeze()),
                    reported.stream(),
                    actuals.stream().map(Actual::remaining),
                    absentSetups(stated),
                    plan.states().stream()
                        .flatMap(state -> state.state().setups().values().stream()),
                    plan.rows().stream().flatMap(Present::times))
                .<Number>flatMap(times -> times)
                .filter(Objects::nonNull));
    advances = options.now() != null || !reported.isEmpty() || !options.actuals().isEmpty();
    now =
        options.now() != null
            ? problem.ticksUpTo(options.now())
            : Stream.concat(reported.stream(), Stream.ofNullable(plan.now()))
                .mapToLong(problem::ticksUpTo)
                .reduce(problem.now(), Math::max);
    if (now < 0) {
      throw new InputException(
          "the present time " + options.now() + " is negative; give 0 or more");
    }
    long madeAt = plan.madeAt(problem);
    if (plan.statesFacts() && now < madeAt) {
      throw new InputException(
          "the plan was made at %s, which is later than now; give a later now, or an earlier plan"
              .formatted(problem.when(madeAt)));
    }
    assumed = new Assumptions(problem);
    if (options.now() == null && advances && now > problem.now()) {
      assumed.add(Assumptions.Kind.NOW, problem.when(now));
    }
    matching = new Matching(problem, plan);
    reports = new Reports(problem, matching, actuals, now, assumed);
    isReported = stated.facts().any() || plan.statesFacts() || !actuals.isEmpty();
    long pinnedUntil = plan.statesFacts() ? 0 : madeAt;
    for (PlanRow row : matching.gone) {
      if (problem.jobIndex(row.job()) >= 0 && problem.ticksUpTo(row.start()) < now) {
        assumed.add(Assumptions.Kind.GONE, "'%s' at '%s'".formatted(row.job(), row.stage()));
      }
    }
    for (int op = 0; op < problem.operations(); op++) {
      PlanRow row = matching.rows[op];
      Number rest =
          row == null || row.standing().status() != PlanRow.Status.SHORTENED
              ? null
              : row.standing().rest();
      if (rest != null) {
        reports.shortened.putIfAbsent(op, rest);
      }
      boolean wasPast =
          problem.pin(op) < now
              || (row != null
                  && (row.standing().status().hasBegun()
                      || problem.ticksUpTo(row.start()) < pinnedUntil));
      reports.waiting.set(op, reports.waiting.get(op) || !(advances || wasPast));
    }
    if (advances) {
      reports.inferEarlierSteps();
    }
    new AsPlanned(problem, matching, reports, madeAt, now).run(assumed);
  }

  /**
   * Whether pins say all that has happened: nothing went otherwise, and no rule needs more. More
   * methods take such a problem, and certificates do. It is not so if a machine that stands still
   * would keep people from other work.
   */
  boolean pinsSuffice() {
    return !isReported
        && !assumed.has(Assumptions.Kind.NOT_BEGUN)
        && (now == 0
            || (!problem.hasModes()
                && !problem.hasSkills()
                && IntStream.range(0, problem.stages()).noneMatch(problem::mindsFamilies)))
        && runs()
            .allMatch(
                run ->
                    problem.canRun(run.op, run.machine)
                        && (!run.isRunning()
                            || run.needs(problem).size() == 0
                            || run.hours.nextWork(now) == now));
  }

  /**
   * The problem with the begun operations pinned, and unless pins are to suffice with all facts.
   */
  ProblemBuilder builder(boolean withFacts) {
    ProblemBuilder builder = stated.toBuilder().now(problem.exactTime(now));
    runs().forEach(run -> state(run, withFacts, builder.existingOperation(run.op)));
    reports.skipped.stream().forEach(op -> builder.existingOperation(op).skip());
    reports.shortened.forEach(
        (op, time) -> {
          List<BigDecimal> speeds = problem.speeds(problem.stage(op));
          int machine = new Run(problem, op, -1, matching.rows[op]).machine;
          builder
              .existingOperation(op)
              .duration(
                  speeds.isEmpty() || problem.listsMachinesInSomeMode(op)
                      ? time
                      : Exact.times(time, speeds.get(machine)));
        });
    if (withFacts && (now > 0 || isReported)) {
      if (runs().findAny().isEmpty() && problem.facts().states(0).isEmpty()) {
        // Any fact keeps pins and setups out of the past.
        builder.existingStage(0).state(problem.machineName(0, 0), new MachineState(null));
      }
      new MachineStates(problem, plan, matching, reports, now).applyTo(builder, advances, assumed);
    }
    for (int op = 0;
        problem.features().contains(Feature.CHANGES)
            && !plan.rows().isEmpty()
            && op < problem.operations();
        op++) {
      PlanRow row = matching.rows[op];
      if (row != null && reports.runs[op] == null) {
        plan(op, row, builder.existingOperation(op));
      } else {
        builder.existingOperation(op).unplanned();
      }
    }
    return builder;
  }

  /** Counts the operation's changes from that row. */
  void plan(int op, PlanRow row, OperationBuilder operation) {
    Run run = new Run(problem, op, -1, row);
    operation.planned(
        problem.exactTime(Math.max(0, problem.ticksUpTo(row.start()))),
        run.hasMachine ? run.machine : -1,
        reports.shortened.getOrDefault(op, problem.exactTime(run.duration(problem))));
  }

  private Stream<Run> runs() {
    return Arrays.stream(reports.runs).filter(Objects::nonNull);
  }

  private void state(Run run, boolean asFact, OperationBuilder operation) {
    Number start = problem.exactTime(run.start);
    if (run.hasMachine && problem.canRun(run.op, run.machine)) {
      operation.pin(start, run.machine);
    } else if (!asFact) {
      operation.pin(start);
    }
    if (asFact) {
      ActualBuilder actual =
          operation
              .began(start)
              .by(Arrays.stream(run.members).mapToObj(problem::resourceName).toList());
      if (run.hasMachine) {
        actual.on(run.machine);
      }
      if (run.mode >= 0) {
        actual.mode(run.mode);
      }
      if (run.isRunning()) {
        actual.remaining(problem.exactTime(run.remaining));
      } else {
        actual.ended(problem.exactTime(run.end));
      }
    }
  }

  private static Stream<@Nullable Number> times(PlanRow row) {
    return Stream.of(
        row.start(),
        row.standing().status().hasBegun() ? row.end() : null,
        row.standing().rest(),
        row.standing().resumes(),
        row.way().setup(),
        row.way().setupStart());
  }

  private static Stream<Number> absentSetups(Problem problem) {
    return IntStream.range(0, problem.stages())
        .filter(problem::mindsFamilies)
        .boxed()
        .flatMap(
            stage ->
                IntStream.range(0, problem.machines(stage))
                    .mapToObj(on -> problem.setupsFromAbsent(stage, on)))
        .flatMap(rows -> rows.values().stream())
        .flatMap(times -> times.values().stream());
  }
}
