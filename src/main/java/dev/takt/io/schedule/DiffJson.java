package dev.takt.io.schedule;

import dev.takt.io.json.JsonOut;
import dev.takt.problem.Problem;
import dev.takt.replan.PlanDiff;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes what differs between two plans. */
public final class DiffJson {
  private static final List<String> MOVE =
      List.of(
          "job",
          "stage",
          "step",
          "operation",
          "oldStart",
          "newStart",
          "shift",
          "oldMachine",
          "newMachine",
          "oldMachineName",
          "newMachineName",
          "oldStartsAt",
          "newStartsAt",
          "open");
  private static final List<String> JOB =
      List.of("job", "oldEnd", "newEnd", "shift", "due", "wasLateBy", "isLateBy");

  private DiffJson() {}

  public static void write(Problem problem, PlanDiff diff, Writer out) throws IOException {
    out.append(
        "{\n  \"format\": 1,\n  \"compared\": "
            + diff.compared()
            + ",\n  \"open\": "
            + diff.open());
    list("moved", diff.moved().stream().map(move -> move(problem, move)), out);
    list(
        "jobs",
        diff.jobs().stream()
            .map(
                job ->
                    ResultJson.object(
                        JOB,
                        List.of(
                            problem.jobName(job.job()),
                            job.oldEnd(),
                            job.newEnd(),
                            job.shift(),
                            job.due() == null ? "" : job.due(),
                            job.wasLateBy(),
                            job.isLateBy()))),
        out);
    list("added", diff.added().stream().map(JsonOut::quote), out);
    list("removed", diff.removed().stream().map(JsonOut::quote), out);
    out.append("\n}\n").flush();
  }

  private static void list(String key, Stream<String> lines, Writer out) throws IOException {
    String text = lines.collect(Collectors.joining(",\n    "));
    out.append(",\n  \"" + key + "\": [" + (text.isEmpty() ? "" : "\n    " + text + "\n  ") + "]");
  }

  private static String move(Problem problem, PlanDiff.Move move) {
    int op = move.operation();
    int stage = problem.stage(op);
    IntFunction<Object> number = on -> on < 0 ? "" : BigDecimal.valueOf(on + 1L);
    IntFunction<String> name =
        on ->
            on < 0 || on >= problem.machines(stage) || !problem.namesMachines(stage)
                ? ""
                : problem.machineName(stage, on);
    Function<BigDecimal, String> date =
        time -> problem.clock().flatMap(clock -> clock.date(time)).map(Object::toString).orElse("");
    return ResultJson.object(
        MOVE,
        List.of(
            problem.jobName(problem.job(op)),
            problem.stageName(stage),
            problem.operationStep(op),
            problem.operationName(op),
            move.oldStart(),
            move.newStart(),
            move.shift(),
            number.apply(move.oldMachine()),
            number.apply(move.newMachine()),
            name.apply(move.oldMachine()),
            name.apply(move.newMachine()),
            date.apply(move.oldStart()),
            date.apply(move.newStart()),
            move.isOpen()));
  }
}
