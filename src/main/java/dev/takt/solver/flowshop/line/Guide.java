package dev.takt.solver.flowshop.line;

import dev.takt.problem.Objective;
import java.util.stream.IntStream;

/**
 * What a {@link ForwardPass} expects of the jobs that are left: a price for each machine's time,
 * and a credit for each job that is placed. A few numbers, which the search fits to the problem,
 * adjust its shape. With all of them at 0 it has the shape that suited generated shops best.
 */
final class Guide {
  static final int NUMBERS = 11;

  // The numbers' places: the prices' level, and how it follows the share of jobs that is done;
  private static final int LEVEL = 0;
  private static final int LEVEL_TREND = 1;
  private static final int LEVEL_POWER = 2;

  // the prices' slope over the machines, its changes by depth and near the end, and their curve;
  private static final int SLOPE = 3;
  private static final int SLOPE_TREND = 4;
  private static final int SLOPE_AT_END = 5;
  private static final int CURVE = 6;

  // the part of a job's own work that is credited; how far ahead and how sharply lateness is seen.
  private static final int REFUND = 7;
  private static final int REFUND_TREND = 8;
  private static final int LOOK_AHEAD = 9;
  private static final int BLUR = 10;

  /** By place: the value at 0, and how much a unit of the number adds to it. */
  private static final double[] BASE = {0, 0, -0.7, -1, -2, 2, 0, 1, 0, 0, 0};

  private static final double[] STEP = {1, 1, 0.5, 1, 2, 2, 2, 0.08, 0.16, 1, 1};

  // These keep the prices above 0 for the last job, and finite for the first.
  private static final double LEAST_LEFT = 0.2;
  private static final double LEAST_DONE = 0.1;

  /** The share of the jobs left that a job is expected to wait for, and the doubt about it. */
  private static final double WAITS_FOR = 0.1;

  // The part of a job's mean setups that counts as its work, with and without the no-wait rule.
  private static final double SETUPS_WITHOUT_WAITS = 0.7;
  private static final double SETUPS = 0.3;

  /** Under tardy-jobs, a late job weighs as a delay by so many cycle times. */
  private static final double CYCLES_PER_LATE_JOB = 4;

  /** By machine: the price of its time, and what a job's start there adds to the prices paid. */
  final double[] price;

  final float[] startPrice;

  /** By column: its credit, and that less the price of its own time. */
  final double[] credit;

  final float[] netCredit;

  double totalPrice;

  private final CoarseLine shop;
  private final JobColumns columns;
  private final double meanWeight;
  private final double[] meanSetup;

  Guide(CoarseLine shop, JobColumns columns) {
    this.shop = shop;
    this.columns = columns;
    price = new double[shop.machines];
    startPrice = new float[shop.machines];
    credit = new double[shop.jobs];
    netCredit = new float[shop.jobs];
    meanWeight =
        1e-9
            + IntStream.range(0, shop.jobs)
                    .mapToDouble(column -> columns.weight[column])
                    .average()
                    .orElse(0)
                / (shop.cap == 1
                    ? CYCLES_PER_LATE_JOB * shop.cycleTime
                    : shop.isSum ? 1 : shop.jobs);
    meanSetup = new double[shop.time.length];
    for (int before = 0; shop.setup.length > 0 && before < shop.jobs; before++) {
      for (int at = 0; at < meanSetup.length; at++) {
        int job = at / shop.machines;
        meanSetup[at] +=
            (shop.setup[shop.line.setupsAt(before, job) + at % shop.machines]
                    + shop.setup[shop.line.setupsAt(job, before) + at % shop.machines])
                / (2.0 * shop.jobs);
      }
    }
  }

  /** Prepares the choice of the job at that depth, where the last machine is free about then. */
  void set(double[] numbers, int depth, double now) {
    int left = shop.jobs - depth - 1;
    double done = (depth + 1.0) / shop.jobs;
    double end = (double) shop.machines / (left + shop.machines);
    double pastHalf = done - 0.5;
    double level =
        meanWeight
            * (left + LEAST_LEFT)
            / shop.machines
            * Math.exp(value(numbers, LEVEL) + value(numbers, LEVEL_TREND) * pastHalf)
            * Math.pow(2 * done + LEAST_DONE, value(numbers, LEVEL_POWER));
    double slope =
        value(numbers, SLOPE)
            - value(numbers, SLOPE_TREND) * pastHalf
            + value(numbers, SLOPE_AT_END) * end;
    for (int k = 0; k < shop.machines; k++) {
      double place = shop.machines == 1 ? 0 : (double) k / (shop.machines - 1) - 0.5;
      price[k] = level * Math.exp(place * slope + value(numbers, CURVE) * place * place);
      startPrice[k] =
          (float)
              ((shop.blocks[k] ? 0 : price[k]) + (k > 0 && shop.blocks[k - 1] ? price[k - 1] : 0));
    }
    totalPrice = 0;
    for (double each : price) {
      totalPrice += each;
    }
    double refund = value(numbers, REFUND) + value(numbers, REFUND_TREND) * pastHalf;
    double then = now + shop.cycleTime * left * WAITS_FOR * Math.exp(value(numbers, LOOK_AHEAD));
    double blur = shop.cycleTime * (1 + left * WAITS_FOR * Math.exp(value(numbers, BLUR)));
    for (int column = 0; column < shop.jobs; column++) {
      int job = columns.job[column];
      double own = 0;
      double paid = 0;
      for (int k = 0, at = job * shop.machines; k < shop.machines; k++, at++) {
        own += shop.blocks[k] ? 0 : price[k] * shop.time[at];
        paid +=
            price[k]
                * (shop.time[at]
                    + (shop.line.isNoWait ? SETUPS_WITHOUT_WAITS : SETUPS) * meanSetup[at]);
      }
      credit[column] =
          refund * paid
              + (left == 0
                  ? 0
                  : columns.weight[column] * expectedLateness(then - columns.due[column], blur));
      netCredit[column] = (float) (credit[column] - own);
    }
  }

  /**
   * A smooth form of how late a job is, or of whether it is, that would end so long after its date.
   */
  private double expectedLateness(double late, double blur) {
    if (shop.line.objective == Objective.TOTAL_COMPLETION) {
      return late;
    }
    double root = Math.sqrt(late * late + blur * blur);
    return shop.cap == 1 ? (1 + late / root) / 2 : (late + root) / 2;
  }

  private static double value(double[] numbers, int place) {
    return BASE[place] + STEP[place] * numbers[place];
  }
}
