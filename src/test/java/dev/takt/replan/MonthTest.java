package dev.takt.replan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Replan;
import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.factory.Break;
import dev.takt.factory.Clock;
import dev.takt.factory.SetupTable;
import dev.takt.factory.Shift;
import dev.takt.files.ResultFiles;
import dev.takt.files.ScheduleFiles;
import dev.takt.problem.Checker;
import dev.takt.problem.Objective;
import dev.takt.problem.OperationBuilder;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.store.Exact;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A planner's month: every morning there are reports, a breakdown and new orders, finished orders
 * leave the export, and yesterday's file is the start.
 */
class MonthTest {
  private static final int ORDERS = 200;
  private static final int DAY = 1440;
  private static final List<String> STAGES = List.of("saw", "turn", "mill", "paint");
  private static final List<String> COLOURS = List.of("white", "grey", "black");

  private record Order(String name, int release, int due, String colour, List<Integer> durations) {}

  /** What was reported of an operation, and must never change. The end is null while it runs. */
  private record Fact(BigDecimal start, int machine, Number end) {}

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Order> book = new ArrayList<>();
  private final Map<String, List<Break>> breakdowns = new HashMap<>();
  private final Map<List<Object>, Fact> facts = new HashMap<>();
  private int ordered;
  private int overruns;

  @Test
  void everyReplanKeepsTheFactsAndPlansNothingInThePast(@TempDir Path folder) {
    SolveOptions options = SolveOptions.defaults().method("local-search").threads(1).workLimit(150);
    addOrders(0, 50);
    Result plan = Takt.solve(export(), options);
    for (int day = 1; day <= 30; day++) {
      // At 09:00, when work is under way.
      int now = day * DAY + 180;
      Path file = folder.resolve(day + (day % 2 == 0 ? ".json" : ".xlsx"));
      ResultFiles.write(plan, file);
      Schedule old = plan.schedule().orElseThrow();
      book.removeIf(order -> hasShipped(old, order, now - DAY));
      addOrders(now, 5);
      int from = now - random.nextInt(150);
      breakdowns
          .computeIfAbsent(STAGES.get(random.nextInt(4)), stage -> new ArrayList<>())
          .add(
              new Break(
                  from, from + random.nextInt(60, day % 7 == 0 ? 2 * DAY : 400), List.of("1")));
      Problem problem = export();
      ReplanOptions how = ReplanOptions.at(now).withActuals(reports(old, problem, now));
      plan =
          Replan.of(
                  problem,
                  ScheduleFiles.readPlan(file, problem),
                  day % 3 == 0 ? how.freezing(120) : how)
              .solve(options);
      assertThat(plan.schedule())
          .as("day %d: %s %s", day, plan.assumptions(), plan.notes())
          .isPresent();
      check(plan.schedule().orElseThrow(), old, now);
    }
    assertThat(ordered).isEqualTo(ORDERS);
    assertThat(overruns).isGreaterThan(20);
    assertThat(book).hasSizeLessThan(ORDERS / 2);
  }

  private void addOrders(int now, int count) {
    for (int i = 0; i < count; i++) {
      book.add(
          new Order(
              "WO-" + ++ordered,
              now,
              now + random.nextInt(1, 10) * DAY,
              COLOURS.get(random.nextInt(3)),
              random.ints(4, 20, 140).boxed().toList()));
    }
  }

  private static boolean hasShipped(Schedule plan, Order order, int by) {
    Problem problem = plan.problem();
    return problem.time(plan.jobEnd(problem.jobIndex(order.name))).doubleValue() < by;
  }

  private Problem export() {
    ProblemBuilder builder =
        Problem.builder()
            .objective(Map.of(Objective.TOTAL_TARDINESS, 5, Objective.CHANGES, 1))
            .clock(new Clock(LocalDateTime.of(2027, 3, 1, 6, 0), Clock.Unit.MINUTES))
            .shifts(
                List.of(
                    new Shift(
                        EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY),
                        LocalTime.of(6, 0),
                        LocalTime.of(22, 0),
                        List.of())))
            .resource("Ann", 1)
            .resource("Bob", 1)
            .resource("Cy", 1)
            .skill("machinist", List.of("Ann", "Bob", "Cy"));
    for (String stage : STAGES) {
      builder.stage(stage, stage.equals("turn") || stage.equals("mill") ? 2 : 1);
      breakdowns.getOrDefault(stage, List.of()).forEach(builder.existingStage(stage)::addBreak);
    }
    builder
        .existingStage("paint")
        .setups(
            new SetupTable(
                COLOURS, List.of(List.of(0, 10, 10), List.of(30, 0, 10), List.of(60, 30, 0))));
    for (Order order : book) {
      ProblemBuilder.Job job =
          builder.job(order.name).release(order.release).due(order.due).family(order.colour);
      for (int step = 0; step < 4; step++) {
        OperationBuilder operation =
            job.operation(step, order.durations.get(step)).lastOperation().pauses(step < 3);
        if (step == 1 || step == 2) {
          operation.needs("machinist", 1);
        }
      }
    }
    return builder.build();
  }

  /** Of what was to begin since yesterday, a quarter is reported, and overran. */
  private List<Actual> reports(Schedule plan, Problem problem, int now) {
    Problem old = plan.problem();
    List<Actual> actuals = new ArrayList<>();
    for (int op = 0; op < old.operations(); op++) {
      int job = problem.jobIndex(old.jobName(old.job(op)));
      BigDecimal start = old.time(plan.start(op));
      if (job >= 0
          && old.facts().isOpen(op)
          && start.doubleValue() < now
          && random.nextInt(4) == 0) {
        int own = problem.firstOperation(job) + old.stage(op);
        BigDecimal end = old.time(plan.end(op)).add(BigDecimal.valueOf(random.nextInt(5, 90)));
        boolean runs = end.doubleValue() > now;
        actuals.add(
            runs
                ? Actual.running(own, start, random.nextInt(5, 90))
                : Actual.done(own, start, end));
        facts.put(
            List.of(problem.jobName(job), old.stage(op)),
            new Fact(start, plan.machine(op), runs ? null : end));
        overruns++;
      }
    }
    return actuals;
  }

  private void check(Schedule plan, Schedule old, int now) {
    Problem problem = plan.problem();
    assertThat(Checker.violations(plan)).isEmpty();
    long[] setups = plan.setups();
    for (int op = 0; op < problem.operations(); op++) {
      String job = problem.jobName(problem.job(op));
      Fact fact = facts.get(List.of(job, problem.stage(op)));
      BigDecimal start = problem.time(plan.start(op));
      if (fact != null) {
        assertThat(start).as(job).isEqualByComparingTo(fact.start);
        assertThat(plan.machine(op)).as(job).isEqualTo(fact.machine);
        assertThat(fact.end == null || Exact.same(fact.end, problem.exactTime(plan.end(op))))
            .as(job)
            .isTrue();
      } else if (start.doubleValue() < now) {
        // It went as planned, or a report on a later step shows that it is done.
        int was = old.problem().firstOperation(old.problem().jobIndex(job)) + problem.stage(op);
        assertThat(
                start.compareTo(old.problem().time(old.start(was))) == 0
                    || IntStream.range(problem.stage(op) + 1, 4)
                        .anyMatch(later -> facts.containsKey(List.of(job, later))))
            .as(
                "%s at %s starts at %s, not at %s, at %s",
                job, problem.stage(op), start, old.problem().time(old.start(was)), now)
            .isTrue();
      } else {
        assertThat(
                problem
                    .workingTime(problem.stage(op), plan.machine(op))
                    .before(plan.start(op), setups[op]))
            .as(job)
            .isGreaterThanOrEqualTo(problem.now());
      }
    }
  }
}
