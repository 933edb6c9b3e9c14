package dev.takt.classic;

import dev.takt.classic.QuadraticModel.Constraint;
import dev.takt.classic.QuadraticModel.Kind;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Locale;

/** Writes the {@link QuadraticModel} in the LP format, in the user's unit. */
final class QuadraticLp {
  /** About a gigabyte of text. */
  private static final long MAX_ROWS = 10_000_000;

  private final Problem problem;
  private final QuadraticModel model;
  private final Writer out;
  private long rows;

  QuadraticLp(Problem problem, Writer out) {
    this.problem = problem;
    this.out = out;
    model = new QuadraticModel(problem);
  }

  void write() throws IOException {
    long count = model.constraints();
    if (count > MAX_ROWS) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the quadratic model would have %,d constraints, and a file takes at most %,d;"
                  + " export fewer jobs, or the cp-sat model",
              count,
              MAX_ROWS));
    }
    out.write("\\ Quadratic model of " + problem + ": " + count + " constraints, not convex.\n");
    out.write("\\ xJ_K is the start of operation K of job J, both counted from 1.\n");
    if (problem.isPermutation()) {
      out.write("\\ It does not force a common job order, so its optimum may be lower.\n");
    }
    writeObjective();
    try {
      model.forEachLinear(this::writeRow);
      model.forEachQuadratic(this::writeRow);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    writeBounds();
    out.write("End\n");
  }

  private void writeObjective() throws IOException {
    boolean sum = problem.objective().isSum();
    out.write(sum ? "Minimize\n obj:\n" : "Minimize\n obj: T\n");
    for (int job = 0; sum && job < problem.jobs(); job++) {
      out.write(" " + term(problem.givenWeight(job), "T" + (job + 1)) + "\n");
    }
    out.write("Subject To\n");
    for (int job = 0; job < problem.jobs(); job++) {
      if (problem.objective().target(problem, job) != Long.MAX_VALUE) {
        for (int op : problem.routes().lasts(job)) {
          String least =
              text(
                  problem.time(problem.duration(op, 0) - problem.objective().target(problem, job)));
          String cost = sum ? "T" + (job + 1) : "T";
          out.write(" end_" + x(op) + ": " + cost + " - " + x(op) + " >= " + least + "\n");
        }
      }
    }
  }

  private void writeRow(Constraint row) {
    String i = x(row.first());
    String k = x(row.second());
    BigDecimal first = problem.time(problem.duration(row.first(), 0));
    BigDecimal second = problem.time(problem.duration(row.second(), 0));
    String body;
    if (row.kind() == Kind.ORDER) {
      body = " " + k + " - " + i + " >= " + text(first);
    } else {
      BigDecimal slope = second.subtract(first);
      body =
          (slope.signum() == 0 ? "" : term(slope, k) + term(slope.negate(), i) + " +")
              + (" [ " + k + " ^2 - 2 " + k + " * " + i + " + " + i + " ^2 ] >= ")
              + text(first.multiply(second));
    }
    rows++;
    try {
      out.write(" " + row.kind().name().toLowerCase(Locale.ROOT) + rows + ":" + body + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void writeBounds() throws IOException {
    out.write("Bounds\n");
    if (problem.objective() == Objective.MAX_LATENESS) {
      out.write(" T free\n");
    }
    // Global solvers need finite ranges for the variables of a product.
    for (int op = 0; op < problem.operations(); op++) {
      int job = problem.job(op);
      long latest = Math.min(problem.deadline(job), problem.horizon()) - problem.duration(op, 0);
      String from = text(problem.time(problem.release(job)));
      out.write(" " + from + " <= " + x(op) + " <= " + text(problem.time(latest)) + "\n");
    }
  }

  private String x(int op) {
    int job = problem.job(op);
    return "x" + (job + 1) + "_" + (op - problem.firstOperation(job) + 1);
  }

  private static String term(BigDecimal factor, String variable) {
    return (factor.signum() < 0 ? " - " : " + ") + text(factor.abs()) + " " + variable;
  }

  private static String text(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
