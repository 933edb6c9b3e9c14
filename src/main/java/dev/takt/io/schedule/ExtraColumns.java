package dev.takt.io.schedule;

import dev.takt.Result;
import dev.takt.arrays.Orders;
import dev.takt.io.json.ProblemJson;
import dev.takt.model.Attribute;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.replan.PlanRow;
import dev.takt.store.Ratio;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns that a result's rows gain in formats 2 and 3, where they apply. */
public final class ExtraColumns {
  public final List<String> headings = new ArrayList<>();

  /** What stands between the names in a cell of a sheet. */
  static final String SEPARATOR = "; ";

  /** The lowest format of a sheet with these columns. */
  final int format;

  /** By leader: its batch's number, by start. */
  private final Map<Integer, Integer> batches = new HashMap<>();

  private final Result result;
  private final Problem problem;
  private final @Nullable Schedule schedule;
  private final long[] setups;

  public ExtraColumns(Result result) {
    this.result = result;
    problem = result.problem();
    schedule = result.schedule().orElse(null);
    boolean hasSetups = problem.features().contains(Feature.SETUPS);
    setups = hasSetups && schedule != null ? schedule.setups() : new long[0];
    if (!problem.isBare()) {
      addHeadings(hasSetups);
    }
    format = ProblemJson.needsFormat3(problem) ? 3 : headings.isEmpty() ? 1 : 2;
    for (int op :
        schedule == null || !headings.contains("batch")
            ? new int[0]
            : Orders.by(problem.operations(), schedule::start)) {
      if (problem.batches(problem.stage(op)) && Objects.requireNonNull(schedule).duration(op) > 0) {
        batches.putIfAbsent(schedule.leader(op), batches.size() + 1);
      }
    }
  }

  private void addHeadings(boolean hasSetups) {
    if (IntStream.range(0, problem.operations())
        .anyMatch(op -> !problem.operationName(op).isEmpty())) {
      headings.add("operation");
    }
    if (IntStream.range(0, problem.stages()).anyMatch(problem::namesMachines)) {
      headings.add("machineName");
    }
    if (hasSetups) {
      headings.add("setup");
    }
    if (problem.clock().isPresent()) {
      headings.addAll(List.of("startsAt", "endsAt"));
    }
    if (IntStream.range(0, problem.operations())
        .anyMatch(op -> !problem.operationStep(op).isEmpty())) {
      headings.add("step");
    }
    if (problem.hasModes()) {
      headings.add("mode");
    }
    if (problem.hasSkills()) {
      headings.add("resources");
    }
    if (problem.features().contains(Feature.BATCHES)) {
      headings.add("batch");
    }
    if (hasSetups && problem.hasSetupNeeds()) {
      headings.add("setupStart");
      if (problem.hasSkills()) {
        headings.add("setupResources");
      }
    }
    if (IntStream.range(0, problem.operations())
        .anyMatch(op -> problem.statedFamily(op).isPresent())) {
      headings.add("family");
    }
    if (problem.facts().any()) {
      headings.addAll(List.of("status", "rest", "resumes"));
    }
    if (IntStream.range(0, problem.count(Attribute.PIN))
        .anyMatch(op -> result.standing(op).isKept())) {
      headings.add("keep");
    }
    if (problem.now() > 0) {
      headings.add("now");
    }
  }

  /** The names of the members of skills, for the heading resources or setupResources. */
  List<String> members(String heading, int op) {
    Schedule known = Objects.requireNonNull(schedule);
    int[] members =
        heading.equals("resources")
            ? (known.duration(op) > 0 ? known.members(op) : new int[0])
            : holdsSetup(op) ? known.setupMembers(op) : new int[0];
    return Arrays.stream(members).mapToObj(problem::resourceName).toList();
  }

  private boolean holdsSetup(int op) {
    return setups[op] > 0 && problem.setupNeeds(problem.stage(op)).size() > 0;
  }

  /** A BigDecimal, a LocalDateTime, or else text that is empty where there is nothing to say. */
  public Object cell(String heading, int op) {
    Schedule known = Objects.requireNonNull(schedule);
    if (known.isLeftOut(op) && !List.of("operation", "step", "status", "now").contains(heading)) {
      return "";
    }
    return switch (heading) {
      case "family" -> problem.family(op);
      case "status" ->
          result.standing(op).status() == PlanRow.Status.OPEN
              ? ""
              : result.standing(op).status().toString();
      case "rest" -> decimal(result.standing(op).rest());
      case "resumes" -> decimal(result.standing(op).resumes());
      case "keep" -> result.standing(op).isKept() ? "yes" : "";
      case "now" -> problem.time(problem.now());
      case "operation" -> problem.operationName(op);
      case "step" -> problem.operationStep(op);
      case "machineName" -> problem.machineName(problem.stage(op), known.machine(op));
      case "setup" -> problem.time(setups[op]);
      case "mode" -> problem.hasModes(op) ? BigDecimal.valueOf(known.mode(op) + 1L) : "";
      case "resources", "setupResources" -> String.join(SEPARATOR, members(heading, op));
      case "batch" ->
          Optional.ofNullable(batches.get(known.leader(op)))
              .<Object>map(BigDecimal::valueOf)
              .orElse("");
      case "setupStart" -> holdsSetup(op) ? problem.time(known.setupStart(op, setups[op])) : "";
      default -> {
        BigDecimal time =
            problem.time(heading.equals("startsAt") ? known.start(op) : known.end(op));
        yield problem
            .clock()
            .flatMap(clock -> clock.date(time))
            .<Object>map(date -> date)
            .orElse("");
      }
    };
  }

  private static Object decimal(@Nullable Number time) {
    return time == null ? "" : Ratio.decimal(time);
  }
}
