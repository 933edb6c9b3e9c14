package dev.takt.replan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Replan;
import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.files.ResultFiles;
import dev.takt.files.ScheduleFiles;
import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.store.Exact;
import dev.takt.testing.RandomFactories;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replans of random factories with every rule. */
class ReplanPropertiesTest {
  private static final SolveOptions QUICK =
      SolveOptions.defaults().method("local-search").threads(1).workLimit(2);
  private static final List<ResultFiles.Format> FORMATS =
      List.of(ResultFiles.Format.JSON, ResultFiles.Format.XLSX);

  @Property(tries = 400, seed = "1")
  void whereNothingHappensNothingMoves(@ForAll long seed) throws IOException {
    Problem problem = draw(seed);
    Result plan = Takt.solve(problem, QUICK);
    if (plan.schedule().isPresent() && plan.rejected().size() < problem.jobs()) {
      Replan replan =
          Replan.of(
              problem.toBuilder()
                  .objective(Map.of(Objective.CHANGES, 1, Objective.REJECTIONS, 1))
                  .build(),
              saved(plan, problem, seed),
              now(plan, seed));
      Result result = replan.solve(QUICK.workLimit(1));
      String label =
          "" + replan.assumptions() + now(plan, seed) + rows(plan) + RandomFactories.text(problem);
      assertThat(replan.assumptions())
          .as(label)
          .allMatch(sentence -> sentence.startsWith("Begun as planned"));
      assertThat(replan.start()).as(label).isPresent();

      // Taking on a job that the plan rejected may be worth some changes, but no more than it
      // saves.
      long rejections = Checker.objective(plan.schedule().orElseThrow(), Objective.REJECTIONS);
      assertThat(result.objective().orElseThrow())
          .as(label)
          .isLessThanOrEqualTo(plan.problem().value(Objective.REJECTIONS, rejections));
      if (result.rejected().equals(plan.rejected())) {
        assertThat(result.terms().get(Objective.CHANGES)).as(label).isZero();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {101519, 106270})
  void aSetupUnderWayCountsForEveryFamilyOfItsBatch(long seed) throws IOException {
    whereNothingHappensNothingMoves(seed);
  }

  @Property(tries = 400, seed = "2")
  void anyReportsGiveAPlanThatKeepsThemAndTheNextReplanDoesToo(@ForAll long seed)
      throws IOException {
    Problem problem = draw(seed);
    Result plan = Takt.solve(problem, QUICK);
    // Under these rules, reports can leave work that is impossible, such as a rejected job that a
    // begun one needs.
    if (plan.schedule().isEmpty()
        || Stream.of(
                Feature.MATERIALS,
                Feature.PERMUTATION,
                Feature.SAME_LINE,
                Feature.DATED_SHIFTS,
                Feature.REJECTIONS)
            .anyMatch(problem.features()::contains)) {
      return;
    }
    Number now = now(plan, seed);
    List<Actual> actuals = reports(problem, now.intValue(), new SplittableRandom(seed));
    Replan replan =
        Replan.of(problem, saved(plan, problem, seed), ReplanOptions.at(now).withActuals(actuals));
    Result result = replan.solve(SolveOptions.defaults().threads(1).workLimit(50));
    String label =
        actuals + " " + result.notes() + now + rows(plan) + RandomFactories.text(problem);
    assertThat(result.schedule()).as(label).isPresent();
    Schedule schedule = result.schedule().orElseThrow();
    for (Actual actual : actuals) {
      int op = actual.operation();
      assertThat(schedule.isLeftOut(op))
          .as(label)
          .isEqualTo(actual.state() == Actual.State.SKIPPED);
      assertThat(
              actual.start() == null
                  || Exact.same(actual.start(), schedule.problem().exactTime(schedule.start(op))))
          .as(label)
          .isTrue();
      assertThat(
              actual.end() == null
                  || Exact.same(actual.end(), schedule.problem().exactTime(schedule.end(op))))
          .as(label)
          .isTrue();
    }
    ResultFiles.write(result, ResultFiles.Format.HTML, new ByteArrayOutputStream());
    Problem again = Replan.of(problem, saved(result, problem, seed + 1), now).problem();
    assertThat(facts(again)).as(label).isEqualTo(facts(replan.problem()));
  }

  private static List<String> rows(Result plan) {
    Schedule schedule = plan.schedule().orElseThrow();
    return IntStream.range(0, plan.problem().operations())
        .mapToObj(op -> plan.problem().time(schedule.start(op)) + " on " + schedule.machine(op))
        .toList();
  }

  private static Problem draw(long seed) {
    return (seed % 3 == 0
            ? RandomFactories.draw(seed, 12, 0, new BitSet())
            : RandomFactories.plant(seed, 9))
        .firstStep();
  }

  private static Number now(Result plan, long seed) {
    Problem problem = plan.problem();
    return problem.time(problem.now()).intValue() + new SplittableRandom(seed).nextInt(12);
  }

  private static List<Replan.Entry> saved(Result result, Problem problem, long seed)
      throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ResultFiles.write(result, FORMATS.get(Math.floorMod(seed >> 3, 2)), file);
    return ScheduleFiles.readPlan(new ByteArrayInputStream(file.toByteArray()), problem);
  }

  private static List<Actual> reports(Problem problem, int now, SplittableRandom random) {
    List<Actual> actuals = new ArrayList<>();
    for (int op = 0; op < problem.operations(); op++) {
      int start = random.nextInt(now + 1);
      switch (random.nextInt(16)) {
        case 0 -> actuals.add(Actual.done(op, start, random.nextInt(start, now + 1)));
        case 1 -> actuals.add(Actual.running(op, start, random.nextInt(1, 6)));
        case 2 -> actuals.add(new Actual(op, Actual.State.UNSTATED, -1, start, null, null));
        case 3 -> actuals.add(new Actual(op, Actual.State.UNSTATED, -1, null, start, null));
        case 4 -> actuals.add(Actual.of(op, Actual.State.SKIPPED));
        default -> {}
      }
    }
    return actuals;
  }

  private static String facts(Problem problem) {
    return IntStream.range(0, problem.operations())
        .mapToObj(
            op ->
                problem.facts().hasBegun(op)
                    ? problem.time(problem.facts().start(op)).doubleValue()
                        + " to "
                        + problem.time(problem.begun().end(op)).doubleValue()
                    : problem.facts().isSkipped(op) ? "skipped" : "open")
        .toList()
        .toString();
  }
}
