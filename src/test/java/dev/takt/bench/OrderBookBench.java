package dev.takt.bench;

import dev.takt.arrays.Orders;
import dev.takt.bench.Runs.Run;
import dev.takt.factory.Clock;
import dev.takt.factory.Shift;
import dev.takt.files.ProblemFiles;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Generated order books under weighted tardiness: 20 stages of 1 to 4 machines, three to seven
 * operations an order, and 15% more work than the machines can do while the orders come in.
 */
final class OrderBookBench {
  private static final int STAGES = 20;

  private OrderBookBench() {}

  static void run(double limit) throws IOException {
    Path file = Files.createTempFile("orders", ".json");
    for (boolean rich : List.of(false, true)) {
      for (int orders : List.of(200, 1000, 6000)) {
        Problem problem = book(orders, rich);
        ProblemFiles.write(problem, file);
        Run auto = Runs.solve(file, limit);
        double rule =
            rich
                ? Runs.solve(file, limit, "--method", "dispatch").number("objective")
                : apparentTardinessCost(problem);
        System.out.printf(
            "%5d orders%-26s %s  %s %.0f, %.1f%% below it%n",
            orders,
            rich ? " + setups, shifts, crews" : "",
            auto,
            rich ? "dispatch" : "ATC",
            rule,
            100 * (1 - auto.number("objective") / rule));
      }
    }
    Files.delete(file);
  }

  private static Problem book(int orders, boolean rich) {
    SplittableRandom random = new SplittableRandom(orders);
    ProblemBuilder builder = Problem.builder().objective(Objective.TOTAL_TARDINESS);
    int[] machines = random.ints(STAGES, 1, 5).toArray();
    for (int stage = 0; stage < STAGES; stage++) {
      builder.stage("w" + stage, machines[stage]);
      if (rich) {
        builder.existingStage(stage).changeover(random.nextInt(5, 16) * machines[stage]);
      }
    }
    if (rich) {
      builder.clock(new Clock(LocalDate.of(2027, 1, 4).atTime(6, 0), Clock.Unit.MINUTES));
      builder.shifts(
          List.of(
              new Shift(
                  EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY),
                  LocalTime.of(6, 0),
                  LocalTime.of(22, 0),
                  List.of())));
      builder.resource(
          "crew", IntStream.range(0, STAGES / 2).map(half -> machines[2 * half]).sum() * 3 / 4);
    }
    // Two shifts on weekdays stretch time, and setups add to the work.
    double stretch = rich ? 2.1 : 1;
    double span = orders * 5 * 32.5 / STAGES / 1.15 * stretch * (rich ? 1.25 : 1);
    int[] stages = IntStream.range(0, STAGES).toArray();
    for (int order = 0; order < orders; order++) {
      ProblemBuilder.Job job = builder.job("o" + order).weight(random.nextInt(1, 4));
      Orders.shuffle(stages, random);
      long work = 0;
      for (int stage : Arrays.copyOf(stages, random.nextInt(3, 8))) {
        int time = random.nextInt(5, 61) * machines[stage];
        job.operation(stage, time);
        work += time;
        if (rich && stage % 2 == 0) {
          job.lastOperation().needs("crew", 1);
        }
      }
      long release = (long) (random.nextDouble() * span);
      job.release(release)
          .due(release + (long) ((double) work * stretch * random.nextDouble(1.2, 3)));
      if (rich) {
        job.family("f" + random.nextInt(8));
      }
    }
    return builder.build();
  }

  /** One pass of the textbook's rule, with a look-ahead of three mean operations. */
  private static double apparentTardinessCost(Problem problem) {
    record Event(long time, int job, int next) {}
    PriorityQueue<Event> events = new PriorityQueue<>(Comparator.comparingLong(Event::time));
    IntStream.range(0, problem.jobs())
        .forEach(
            job -> events.add(new Event(problem.release(job), job, problem.firstOperation(job))));
    List<List<Integer>> queues =
        Stream.<List<Integer>>generate(ArrayList::new).limit(STAGES).toList();
    int[] idle = IntStream.range(0, STAGES).map(problem::machines).toArray();
    long total = 0;
    while (!events.isEmpty()) {
      long now = events.peek().time;
      while (!events.isEmpty() && events.peek().time == now) {
        Event event = events.poll();
        if (event.next > problem.firstOperation(event.job)) {
          idle[problem.stage(event.next - 1)]++;
        }
        if (event.next < problem.endOperation(event.job)) {
          queues.get(problem.stage(event.next)).add(event.next);
        } else {
          total += problem.objective().cost(problem, event.job, now);
        }
      }
      for (int stage = 0; stage < STAGES; stage++) {
        for (List<Integer> queue = queues.get(stage);
            idle[stage] > 0 && !queue.isEmpty();
            idle[stage]--) {
          double reach = 3 * queue.stream().mapToLong(problem::work).average().orElseThrow();
          Integer op =
              Collections.max(
                  queue, Comparator.comparingDouble(each -> index(problem, each, now, reach)));
          queue.remove(op);
          events.add(new Event(now + problem.work(op), problem.job(op), op + 1));
        }
      }
    }
    return problem.value(total).doubleValue();
  }

  private static double index(Problem problem, int op, long now, double reach) {
    int job = problem.job(op);
    long slack =
        problem.due(job)
            - now
            - IntStream.range(op, problem.endOperation(job)).mapToLong(problem::work).sum();
    return Math.log((double) problem.weight(job) / (double) problem.work(op))
        - (double) Math.max(0, slack) / reach;
  }
}
