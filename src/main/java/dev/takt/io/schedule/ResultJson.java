package dev.takt.io.schedule;

import dev.takt.Progress;
import dev.takt.Result;
import dev.takt.io.json.JsonOut;
import dev.takt.model.Attribute;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a result file. */
public final class ResultJson {
  private ResultJson() {}

  /** Streams the result with one operation per line, and flushes. */
  public static void write(Result result, double seconds, Writer out) throws IOException {
    Schedule schedule = result.schedule().orElse(null);
    ExtraColumns extra = new ExtraColumns(result);
    out.append("{\n  \"format\": ")
        .append(Integer.toString(Math.max(extra.format, result.then().isEmpty() ? 1 : 2)));
    key("name", out).append(JsonOut.quote(result.problem().name()));
    key("problem", out).append(JsonOut.quote(result.problem().shape().toString()));
    key("method", out).append(JsonOut.quote(result.method()));
    key("status", out).append(JsonOut.quote(result.status().toString()));
    key("objective", out).append(JsonOut.number(result.objective().orElse(null)));
    key("lowerBound", out).append(JsonOut.number(result.lowerBound().orElse(null)));
    List<String> later =
        IntStream.range(1, result.problem().levels().size())
            .mapToObj(index -> level(result, index))
            .toList();
    if (!later.isEmpty()) {
      key("then", out).append(later.size() == 1 ? later.get(0) : later.toString());
    }
    if (extra.format == 3) {
      key("terms", out)
          .append(
              result.terms().entrySet().stream()
                  .map(term -> "\"" + term.getKey() + "\": " + JsonOut.number(term.getValue()))
                  .collect(Collectors.joining(", ", "{", "}")));
      key("rejected", out)
          .append(result.rejected().stream().map(JsonOut::quote).toList().toString());
    }
    key("seconds", out).append(JsonOut.number(BigDecimal.valueOf(Math.round(seconds * 1000), 3)));
    key("nodes", out).append(Long.toString(result.nodes()));
    key("stoppedBy", out).append(JsonOut.quote(result.stoppedBy().toString()));
    key("notes", out).append('[');
    for (int i = 0; i < result.notes().size(); i++) {
      out.append(i == 0 ? "" : ", ").append(JsonOut.quote(result.notes().get(i)));
    }
    out.append(']');
    if (!result.assumptions().isEmpty()) {
      key("assumed", out)
          .append(result.assumptions().stream().map(JsonOut::quote).toList().toString());
    }
    writeFacts(result, out);
    int[] sequence = schedule == null ? null : schedule.sequence().orElse(null);
    if (schedule != null && sequence != null) {
      JsonOut.jobNames(
          result.problem(),
          Arrays.stream(sequence).filter(job -> !schedule.isRejected(job)).toArray(),
          key("sequence", out));
    }
    key("operations", out).append('[');
    if (schedule != null) {
      writeOperations(schedule, sequence, extra, out);
    }
    key("history", out.append(']')).append('[');
    String separator = "\n    ";
    for (Progress step : result.history()) {
      out.append(separator).append(of(step));
      separator = ",\n    ";
    }
    out.append(result.history().isEmpty() ? "]\n}\n" : "\n  ]\n}\n").flush();
  }

  /** What the next replan needs beside the rows. */
  private static void writeFacts(Result result, Writer out) throws IOException {
    Problem problem = result.problem();
    if (problem.now() > 0) {
      key("now", out).append(JsonOut.number(problem.time(problem.now())));
    }
    List<String> states =
        result.states().stream()
            .flatMap(ResultSheets::state)
            .map(state -> object(ResultSheets.STATE, state))
            .toList();
    if (!states.isEmpty()) {
      key("state", out).append(states.toString());
    }
    List<String> skipped =
        IntStream.range(0, problem.count(Attribute.SKIP))
            .filter(problem.facts()::isSkipped)
            .mapToObj(
                op ->
                    object(
                        List.of("job", "stage", "number", "step", "operation"),
                        List.of(
                            problem.jobName(problem.job(op)),
                            problem.stageName(problem.stage(op)),
                            BigDecimal.valueOf(op + 1L - problem.firstOperation(problem.job(op))),
                            problem.operationStep(op),
                            problem.operationName(op))))
            .toList();
    if (!skipped.isEmpty()) {
      key("skipped", out).append(skipped.toString());
    }
  }

  /** An object on one line, without the empty texts. */
  static String object(List<String> keys, List<?> values) {
    return IntStream.range(0, keys.size())
        .filter(i -> !values.get(i).equals(""))
        .mapToObj(
            i ->
                JsonOut.quote(keys.get(i))
                    + ": "
                    + (values.get(i) instanceof BigDecimal number
                        ? JsonOut.number(number)
                        : values.get(i) instanceof Boolean flag
                            ? flag
                            : JsonOut.quote(values.get(i).toString())))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private static String level(Result result, int index) {
    Result.Then then = result.level(index);
    return "{\"name\": \"%s\", \"status\": \"%s\", \"objective\": %s, \"lowerBound\": %s}"
        .formatted(
            result.problem().levels().get(index),
            then.status(),
            JsonOut.number(then.objective().orElse(null)),
            JsonOut.number(then.lowerBound().orElse(null)));
  }

  /** A moment of a solve, as an object on one line. */
  public static String of(Progress now) {
    return "{\"seconds\": "
        + JsonOut.number(BigDecimal.valueOf(Math.round(now.seconds() * 1e4), 4))
        + ", \"objective\": "
        + JsonOut.number(now.objective().orElse(null))
        + ", \"lowerBound\": "
        + JsonOut.number(now.lowerBound().orElse(null))
        + ", \"source\": "
        + JsonOut.quote(now.source())
        + "}";
  }

  private static void writeOperations(
      Schedule schedule, int @Nullable [] sequence, ExtraColumns extra, Writer out)
      throws IOException {
    Problem problem = schedule.problem();
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < problem.jobs(); i++) {
      int job = sequence == null ? i : sequence[i];
      String name = JsonOut.quote(problem.jobName(job));
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        if (schedule.isLeftOut(op)) {
          continue;
        }
        line.append("\n    {\"job\": ")
            .append(name)
            .append(", \"stage\": ")
            .append(JsonOut.quote(problem.stageName(problem.stage(op))))
            .append(", \"machine\": ")
            .append(schedule.machine(op) + 1)
            .append(", \"start\": ")
            .append(JsonOut.number(problem.time(schedule.start(op))))
            .append(", \"end\": ")
            .append(JsonOut.number(problem.time(schedule.end(op))));
        for (int column = 0; column < extra.headings.size(); column++) {
          String heading = extra.headings.get(column);
          Object cell = extra.cell(heading, op);
          if (heading.equals("keep") && !cell.equals("")) {
            line.append(", \"keep\": true");
          } else if (!cell.equals("") && !heading.equals("now")) {
            line.append(", \"" + heading + "\": ")
                .append(
                    cell instanceof BigDecimal number
                        ? JsonOut.number(number)
                        : List.of("resources", "setupResources").contains(heading)
                            ? extra.members(heading, op).stream()
                                .map(JsonOut::quote)
                                .toList()
                                .toString()
                            : JsonOut.quote(cell.toString()));
          }
        }
        out.append(line.append('}'));
        line.setLength(0);
        line.append(',');
      }
    }
    out.append("\n  ");
  }

  private static Writer key(String name, Writer out) throws IOException {
    return out.append(",\n  \"").append(name).append("\": ");
  }
}
