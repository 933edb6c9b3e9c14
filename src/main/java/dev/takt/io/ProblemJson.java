package dev.takt.io;

import dev.takt.problem.Problem;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;

/** Writes a problem file that reads back as the same problem. */
public final class ProblemJson {
  private ProblemJson() {}

  /** The file's text. */
  public static String text(Problem problem) {
    StringWriter text = new StringWriter();
    try {
      write(problem, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Writes one job per line, and flushes. */
  public static void write(Problem problem, Writer out) throws IOException {
    out.append("{\n  \"format\": 1,\n  \"name\": ").append(JsonOut.quote(problem.name()));
    out.append(
        ",\n  \"objective\": \""
            + problem.objective()
            + "\",\n  \"permutation\": "
            + problem.isPermutation()
            + ",\n  \"stages\": [");
    for (int stage = 0; stage < problem.stages(); stage++) {
      out.append(stage == 0 ? "" : ",")
          .append("\n    {\"name\": ")
          .append(JsonOut.quote(problem.stageName(stage)));
      List<BigDecimal> speeds = problem.speeds(stage);
      for (int i = 0; i < speeds.size(); i++) {
        out.append(i == 0 ? ", \"speeds\": [" : ", ").append(JsonOut.number(speeds.get(i)));
      }
      out.append(speeds.isEmpty() ? ", \"machines\": " + problem.machines(stage) + "}" : "]}");
    }
    out.append("\n  ],\n  \"jobs\": [");
    for (int job = 0; job < problem.jobs(); job++) {
      out.append(job == 0 ? "\n    " : ",\n    ");
      writeJob(problem, job, out);
    }
    out.append("\n  ]\n}\n").flush();
  }

  private static void writeJob(Problem problem, int job, Writer out) throws IOException {
    out.append("{\"name\": ")
        .append(JsonOut.quote(problem.jobName(job)))
        .append(", \"operations\": [");
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      out.append(op == problem.firstOperation(job) ? "" : ", ")
          .append("{\"stage\": ")
          .append(JsonOut.quote(problem.stageName(problem.stage(op))));
      field("duration", problem.time(problem.work(op)), out);
      out.append('}');
    }
    out.append(']');
    if (problem.release(job) > 0) {
      field("release", problem.time(problem.release(job)), out);
    }
    if (problem.hasDue(job)) {
      field("due", problem.time(problem.due(job)), out);
    }
    if (problem.hasDeadline(job)) {
      field("deadline", problem.time(problem.deadline(job)), out);
    }
    if (problem.givenWeight(job).compareTo(BigDecimal.ONE) != 0) {
      field("weight", problem.givenWeight(job), out);
    }
    if (problem.isAnyOrder(job)) {
      out.append(", \"anyOrder\": true");
    }
    if (problem.after(job).length > 0) {
      JsonOut.jobNames(problem, problem.after(job), out.append(", \"after\": "));
    }
    if (problem.excludes(job).length > 0) {
      JsonOut.jobNames(problem, problem.excludes(job), out.append(", \"excludes\": "));
    }
    out.append('}');
  }

  private static void field(String key, BigDecimal value, Writer out) throws IOException {
    out.append(", \"").append(key).append("\": ").append(JsonOut.number(value));
  }
}
