package dev.takt.cli.output;

import dev.takt.classic.QuadraticModel;
import dev.takt.classic.QuadraticModel.Constraint;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What {@code check --quadratic} adds. It prints as it goes, since there can be millions of rows.
 */
public final class QuadraticListing {
  private QuadraticListing() {}

  public static void print(
      Problem problem, QuadraticModel model, @Nullable Schedule schedule, PrintWriter out) {
    out.println(
        "quadratic model: "
            + model.constraints()
            + " constraints, each met by a value of 0 or more");
    if (problem.isPermutation()) {
      out.println("it does not force a common job order");
    }
    if (schedule == null) {
      out.println("their values need a start for every operation");
      return;
    }
    model.forEachLinear(row -> out.println(line(row, schedule)));
    model.forEachQuadratic(row -> out.println(line(row, schedule)));
  }

  private static String line(Constraint row, Schedule schedule) {
    BigDecimal value = row.value(schedule);
    return "  %-9s  %s, %s: %s%s"
        .formatted(
            row.kind().name().toLowerCase(Locale.ROOT),
            name(schedule.problem(), row.first()),
            name(schedule.problem(), row.second()),
            value.stripTrailingZeros().toPlainString(),
            value.signum() < 0 ? " (violated)" : "");
  }

  private static String name(Problem problem, int op) {
    return "job "
        + problem.jobName(problem.job(op))
        + " at "
        + problem.stageName(problem.stage(op));
  }
}
