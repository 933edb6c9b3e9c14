package dev.takt.io.schedule;

import com.google.ortools.sat.CpSolverResponse;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.TextFormat;
import dev.takt.bounds.ModelStart;
import dev.takt.io.Source;
import dev.takt.io.json.JsonIn;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.cpsat.CpSatExport;
import dev.takt.solver.minizinc.MiniZincExport;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Recognises and reads another solver's answer to an exported model. Only the schedule is taken
 * from it, and nothing that the solver claims.
 */
final class SolverSolution {
  static final String NONE = "the file holds no schedule: the solver found none";
  static final String OTHER_MODEL = "; give the same problem and options as to export";

  private static final int HEAD_CHARACTERS = 1 << 14;

  /** A binary response opens with its status, which is field 1, or lacks all but statistics. */
  private static final int STATUS_FIELD = 8;

  private static final Pattern CP_SAT_TEXT =
      Pattern.compile(
          "(?m)^\\s*(?:status: (?:OPTIMAL|FEASIBLE|INFEASIBLE|UNKNOWN|MODEL_INVALID)\\s*$|solution: [-\\[\\d]|deterministic_time: )");
  private static final Pattern CP_SAT_JSON = Pattern.compile("\"(?:solution|values)\"\\s*:\\s*\\[");
  private static final Pattern MINIZINC_VERDICT = Pattern.compile("(?m)^=====[A-Z]+=====");

  /** As data, as JSON, and as either within the text of a JSON stream. */
  private static final Pattern MINIZINC_ARRAY =
      Pattern.compile(
          "(?:\\b|\\\\n)(start|group|chosen)(?:\\\\?\"\\s*:|\\s*=)\\s*(?:array1d\\([^,]*,\\s*)?\\[");

  private static final Pattern LOG =
      Pattern.compile(
          "(?m)^(?:SCIP version |Running HiGHS |Welcome to the CBC |Gurobi Optimizer version |Welcome to IBM|(?:c )?Non-zeros: )");

  private enum Kind {
    MIP,
    MINIZINC,
    CP_SAT_BINARY,
    CP_SAT_TEXT,
    CP_SAT_JSON
  }

  private final Source source;
  private final Problem problem;
  private final String head;
  private final Kind kind;

  private SolverSolution(Source source, Problem problem, String head, Kind kind) {
    this.source = source;
    this.problem = problem;
    this.head = head;
    this.kind = kind;
  }

  /** Null if the file, which is no workbook, is not a solver's. */
  static @Nullable SolverSolution of(Source source, Problem problem) throws IOException {
    try (InputStream in = source.bytes()) {
      if (in.read() == STATUS_FIELD) {
        return new SolverSolution(source, problem, "", Kind.CP_SAT_BINARY);
      }
    }
    CharBuffer buffer = CharBuffer.allocate(HEAD_CHARACTERS);
    try (BufferedReader in = source.unbrokenText()) {
      while (buffer.hasRemaining() && in.read(buffer) >= 0) {}
    }
    String head = buffer.flip().toString();
    Kind kind = kind(head, source.isJson(), problem);
    return kind == null ? null : new SolverSolution(source, problem, head, kind);
  }

  private static @Nullable Kind kind(String head, boolean isJson, Problem problem) {
    if (head.contains("\"operations\"") || head.contains("\"sequence\"")) {
      return null;
    } else if (MINIZINC_ARRAY.matcher(head).find() || MINIZINC_VERDICT.matcher(head).find()) {
      return Kind.MINIZINC;
    } else if (isJson) {
      return CP_SAT_JSON.matcher(head).find() ? Kind.CP_SAT_JSON : null;
    } else if (LOG.matcher(head).find()) {
      throw new InputException(
          "is a solver's log or report; give the file of its solution, as docs/research/other-solvers.md writes it");
    } else if (MipSolution.opens(head, problem)) {
      return Kind.MIP;
    }
    return CP_SAT_TEXT.matcher(head).find() ? Kind.CP_SAT_TEXT : null;
  }

  /** The schedule, which may be invalid, or else null with a violation. */
  @Nullable Schedule read(Violations violations, Consumer<String> notes) throws IOException {
    return switch (kind) {
      case MIP -> MipSolution.read(source, head, problem, violations, notes);
      case MINIZINC -> readMiniZinc(violations);
      case CP_SAT_BINARY, CP_SAT_TEXT -> ofCpSat(response(), violations);
      case CP_SAT_JSON -> ofCpSat(jsonResponse(), violations);
    };
  }

  /** Takes the last solution that is whole, which is the best. */
  private @Nullable Schedule readMiniZinc(Violations violations) throws IOException {
    StringWriter all = new StringWriter();
    try (BufferedReader in = source.unbrokenText()) {
      in.transferTo(all);
    }
    String text = all.toString();
    List<String> names =
        List.of("start", "group", "chosen").subList(0, MiniZincExport.hasChoices(problem) ? 3 : 2);
    Map<String, String> open = new HashMap<>();
    Map<String, String> whole = Map.of();
    for (Matcher array = MINIZINC_ARRAY.matcher(text); array.find(); ) {
      int end = text.indexOf(']', array.end());
      if (end >= 0 && names.contains(array.group(1))) {
        open.put(array.group(1), text.substring(array.end(), end));
      }
      if (open.size() == names.size()) {
        whole = open;
        open = new HashMap<>();
      }
    }
    if (whole.isEmpty()) {
      violations.add(
          open.isEmpty()
              ? NONE
              : names.size() == 2
                  ? "the solution needs both arrays, start and group"
                  : "the solution needs the arrays start, group and chosen" + OTHER_MODEL);
      return null;
    }
    Schedule schedule =
        MiniZincExport.schedule(
            problem,
            numbers(whole.getOrDefault("start", "")),
            numbers(whole.getOrDefault("group", "")),
            numbers(whole.getOrDefault("chosen", "0")));
    if (schedule == null) {
      violations.add(
          "the solution has other operations or machines than the problem" + OTHER_MODEL);
    }
    return schedule;
  }

  private static long[] numbers(String list) {
    try {
      return Arrays.stream(list.split(",", -1))
          .map(String::strip)
          .mapToLong(Long::parseLong)
          .toArray();
    } catch (NumberFormatException e) {
      throw new InputException(
          "start and group must list whole numbers; give MiniZinc's output as it wrote it");
    }
  }

  private List<Long> response() throws IOException {
    CpSolverResponse.Builder response = CpSolverResponse.newBuilder();
    try {
      if (kind == Kind.CP_SAT_BINARY) {
        try (InputStream in = source.bytes()) {
          response.mergeFrom(in);
        }
      } else {
        try (BufferedReader in = source.unbrokenText()) {
          TextFormat.Parser.newBuilder().setAllowUnknownFields(true).build().merge(in, response);
        }
      }
    } catch (InvalidProtocolBufferException | TextFormat.ParseException e) {
      throw new InputException(
          "is not a whole CpSolverResponse; write the response itself, and not its statistics");
    }
    return response.getSolutionList();
  }

  private List<Long> jsonResponse() throws IOException {
    List<Long> values = List.of();
    try (JsonIn in = new JsonIn(source)) {
      in.begin();
      while (in.nextKey()) {
        if (in.key().equals("solution") || in.key().equals("values")) {
          // A protocol buffer's JSON has 64-bit numbers as text.
          values = in.names().stream().map(SolverSolution::whole).toList();
        } else {
          in.skip();
        }
      }
    }
    return values;
  }

  private static Long whole(String text) {
    try {
      return Long.valueOf(text);
    } catch (NumberFormatException e) {
      throw new InputException("the solution has '" + text + "'; give CP-SAT's whole numbers");
    }
  }

  private @Nullable Schedule ofCpSat(List<Long> values, Violations violations) {
    if (values.isEmpty()) {
      violations.add(NONE);
      return null;
    }
    CpSatExport model = new CpSatExport(ModelStart.cold(problem));
    if (values.size() != model.size()) {
      violations.add(
          "the response has %s values, but the problem's cp-sat model has %s variables%s"
              .formatted(values.size(), model.size(), OTHER_MODEL));
      return null;
    }
    return model.schedule(values.stream().mapToLong(Long::longValue).toArray());
  }
}
