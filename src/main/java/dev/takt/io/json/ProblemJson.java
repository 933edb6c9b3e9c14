package dev.takt.io.json;

import dev.takt.factory.Break;
import dev.takt.factory.Clock;
import dev.takt.factory.Link;
import dev.takt.factory.MachineState;
import dev.takt.factory.SetupTable;
import dev.takt.factory.Shift;
import dev.takt.factory.StageRules;
import dev.takt.model.Amounts;
import dev.takt.model.Attribute;
import dev.takt.model.Facts;
import dev.takt.model.Material;
import dev.takt.model.Resource;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.InputException;
import dev.takt.problem.Level;
import dev.takt.problem.Problem;
import dev.takt.store.Ratio;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a problem file that reads back as the same problem, in the lowest format that holds it.
 * Studies know an instance by the hash of this text, so its layout must stay as it is.
 */
public final class ProblemJson {
  private final Problem problem;
  private final Writer out;
  private final boolean bare;

  /** Labels decide nothing, so they are no reason for a later format. */
  private final boolean labelled;

  /** What stands before each key but an object's first. */
  private String separator = ",\n  ";

  private ProblemJson(Problem problem, Writer out) {
    this.problem = problem;
    this.out = out;
    bare = problem.isBare();
    labelled = needsFormat3(problem);
  }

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
    Features.FORMAT_3.require(problem, "a problem file");
    new ProblemJson(problem, out).writeProblem();
  }

  /** Whether the problem, and so a result of it, has more than format 2 can state. */
  public static boolean needsFormat3(Problem problem) {
    return !Features.FORMAT_2.with(Feature.LIMIT).covers(problem)
        || problem.states(Attribute.EARLY_WEIGHT)
        || problem.states(Attribute.PLANNED_START)
        || IntStream.range(0, problem.stages())
            .anyMatch(
                stage ->
                    problem.rules(stage).setups().stream()
                        .anyMatch(table -> table.times().isEmpty()));
  }

  private void writeProblem() throws IOException {
    out.append(
        "{\n  \"format\": "
            + (needsFormat3(problem) ? 3 : Features.FORMAT_1.covers(problem) && bare ? 1 : 2));
    key("name", JsonOut.quote(problem.name()));
    List<Level> levels = problem.levels();
    key("objective", level(levels.get(0)));
    key("permutation", Boolean.toString(problem.isPermutation()));
    key("sameLine", problem.isSameLine() ? "true" : "");
    key(
        "then",
        levels.size() == 2
            ? level(levels.get(1))
            : unlessEmpty(levels.subList(1, levels.size()), ProblemJson::level));
    key(
        "clock",
        problem
            .clock()
            .map(
                clock ->
                    "{\"start\": \"%s\", \"unit\": \"%s\"}"
                        .formatted(clock.start(), clock.unit())));
    key("now", problem.now() > 0 ? point(problem.exactTime(problem.now())) : "");
    key("shifts", unlessEmpty(problem.shifts(), ProblemJson::shift));
    key("holidays", unlessEmpty(problem.holidays(), ProblemJson::quote));
    key(
        "resources",
        unlessEmpty(IntStream.range(0, problem.resources()).boxed().toList(), this::resource));
    key("materials", unlessEmpty(problem.materials(), this::material));
    key("stages", "[");
    separator = ", ";
    for (int stage = 0; stage < problem.stages(); stage++) {
      out.append(stage == 0 ? "" : ",")
          .append("\n    {\"name\": " + quote(problem.stageName(stage)));
      writeStage(stage);
    }
    out.append("\n  ],\n  \"jobs\": [");
    for (int job = 0; job < problem.jobs(); job++) {
      out.append(job == 0 ? "" : ",").append("\n    {\"name\": " + quote(problem.jobName(job)));
      writeJob(job);
    }
    for (int i = 0; i < problem.links().size(); i++) {
      out.append(i == 0 ? "\n  ],\n  \"links\": [\n    " : ",\n    ")
          .append(link(problem.links().get(i).stated(problem)));
    }
    out.append("\n  ]\n}\n").flush();
  }

  private static String level(Level level) {
    List<Level.Term> terms = level.terms();
    return level.isSingle()
        ? quote(level)
        : object(
            IntStream.range(0, terms.size()),
            i -> terms.get(i).objective().toString(),
            i -> JsonOut.number(terms.get(i).weight()));
  }

  private String resource(int index) {
    Resource resource = problem.resource(index);
    return "{\"name\": "
        + quote(problem.resourceName(index))
        + (resource.isSkill()
            ? listed("anyOf", resource.members(), member -> quote(problem.resourceName(member)))
            : ", \"capacity\": " + resource.capacity())
        + listed("shifts", resource.shifts(), ProblemJson::shift)
        + listed("breaks", resource.breaks(), this::span)
        + "}";
  }

  private String material(Material material) {
    return "{\"name\": "
        + quote(material.name())
        + ", \"stock\": "
        + JsonOut.number(material.stated(material.stock()))
        + listed(
            "deliveries",
            material.deliveries(),
            each ->
                "{\"at\": %s, \"amount\": %s}"
                    .formatted(
                        point(problem.exactTime(each.at())),
                        JsonOut.number(material.stated(each.amount()))))
        + "}";
  }

  private static String link(Link link) {
    Function<Link.Point, String> point =
        end ->
            "{\"job\": "
                + quote(end.job())
                + (end.operation() < 0 ? "" : ", \"operation\": " + (end.operation() + 1))
                + "}";
    return "{\"from\": %s, \"to\": %s, \"type\": %s%s%s}"
        .formatted(
            point.apply(link.from()),
            point.apply(link.to()),
            quote(link.type()),
            link.min().doubleValue() == 0 ? "" : ", \"min\": " + number(link.min()),
            link.max() == null ? "" : ", \"max\": " + number(link.max()));
  }

  private String span(Break span) {
    return "{\"from\": %s, \"to\": %s%s}"
        .formatted(
            point(span.from()),
            point(span.to()),
            listed("machines", span.machines(), JsonOut::quote));
  }

  private void writeStage(int stage) throws IOException {
    StageRules rules = problem.rules(stage);
    boolean counted = problem.speeds(stage).isEmpty() && !problem.namesMachines(stage);
    key("speeds", unlessEmpty(problem.speeds(stage), JsonOut::number));
    key(
        "machines",
        counted
            ? Integer.toString(problem.machines(stage))
            : unlessEmpty(rules.machineNames(), JsonOut::quote));
    key("blocking", rules.blocking() ? "true" : "");
    key("changeover", Optional.ofNullable(rules.changeover()).map(ProblemJson::number));
    key("setups", unlessEmpty(rules.setups(), ProblemJson::table));
    key("shifts", Optional.ofNullable(rules.shifts()).map(own -> list(own, ProblemJson::shift)));
    key("breaks", unlessEmpty(rules.breaks(), this::span));
    key("setupNeeds", needs(problem.setupNeeds(stage)));
    key("batch", problem.batch(stage).map(JsonOut::number));
    Map<Integer, MachineState> states = problem.facts().states(stage);
    key(
        "state",
        object(
            states.keySet().stream().mapToInt(on -> on).sorted(),
            on -> problem.machineName(stage, on),
            on -> state(Objects.requireNonNull(states.get(on)))));
    out.append('}');
  }

  private void writeJob(int job) throws IOException {
    key("operations", "[");
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      out.append(op == problem.firstOperation(job) ? "" : ", ")
          .append("{\"stage\": ")
          .append(quote(problem.stageName(problem.stage(op))));
      key(
          "duration",
          problem.listsMachines(op) || problem.hasModes(op)
              ? ""
              : number(problem.exactTime(problem.work(op))));
      if (!bare) {
        writeDetails(op);
      }
      out.append('}');
    }
    out.append(']');
    writeAttributes(Attribute.Owner.JOB, job);
    key("family", problem.jobFamily(job).map(JsonOut::quote));
    key("anyOrder", problem.isAnyOrder(job) ? "true" : "");
    key("after", jobNames(problem.after(job)));
    key("excludes", jobNames(problem.excludes(job)));
    List<String> headings = labelled ? List.copyOf(problem.labels(job).keySet()) : List.of();
    key(
        "labels",
        object(
            IntStream.range(0, headings.size()),
            headings::get,
            i -> quote(problem.labels(job).getOrDefault(headings.get(i), ""))));
    out.append('}');
  }

  private void writeDetails(int op) throws IOException {
    key("durations", problem.hasModes(op) ? "" : durations(op, 0, problem.listedMachines(op)));
    key("name", problem.operationName(op).isEmpty() ? "" : quote(problem.operationName(op)));
    key("step", problem.operationStep(op).isEmpty() ? "" : quote(problem.operationStep(op)));
    key("family", problem.ownFamily(op).map(JsonOut::quote));
    writeAttributes(Attribute.Owner.OPERATION, op);
    if (problem.hasModes(op)) {
      writeModes(op);
    } else {
      writeAmounts(op, 0);
    }
    int first = problem.firstOperation(problem.job(op));
    key(
        "follows",
        problem.statesFollows(op)
            ? Arrays.toString(
                Arrays.stream(problem.predecessors(op)).map(other -> other - first + 1).toArray())
            : "");
    String machine =
        problem.pinnedMachine(op) < 0 ? "" : ", \"machine\": " + (problem.pinnedMachine(op) + 1);
    key(
        "pin",
        problem
            .stated(Attribute.PIN, op)
            .map(start -> "{\"start\": " + point(start) + machine + "}"));
    key(
        "actual",
        problem
            .stated(Attribute.ACTUAL_START, op)
            .map(start -> "{\"start\": " + point(start) + actual(op) + "}"));
    if (problem.plannedStart(op) != Problem.FREE) {
      key(
          "planned",
          "{\"start\": %s, \"machine\": %s, \"duration\": %s}"
              .formatted(
                  point(problem.exactTime(problem.plannedStart(op))),
                  problem.plannedMachine(op) + 1,
                  number(problem.exactTime(problem.get(Attribute.PLANNED_DURATION, op)))));
    }
  }

  private String actual(int op) {
    Facts.Way way = problem.facts().statedWay(op);
    return (way.machine() < 0 ? "" : ", \"machine\": " + (way.machine() + 1))
        + problem.stated(Attribute.ACTUAL_END, op).map(end -> ", \"end\": " + point(end)).orElse("")
        + problem
            .stated(Attribute.REMAINING, op)
            .map(time -> ", \"remaining\": " + number(time))
            .orElse("")
        + (way.mode() < 0 ? "" : ", \"mode\": " + (way.mode() + 1))
        + listed("resources", way.members(), member -> quote(problem.resourceName(member)));
  }

  private static String state(MachineState state) {
    List<String> next = List.copyOf(state.setups().keySet());
    String setups =
        object(
            IntStream.range(0, next.size()),
            next::get,
            i -> number(Objects.requireNonNull(state.setups().get(next.get(i)))));
    return "{\"family\": "
        + (state.family() == null ? "null" : quote(state.family()))
        + (setups.isEmpty() ? "" : ", \"setups\": " + setups)
        + "}";
  }

  private void writeModes(int op) throws IOException {
    key("modes", "[");
    for (int mode = 0; mode < problem.modes(op); mode++) {
      String times = durations(op, mode, problem.mode(op, mode).listedMachines());
      out.append(mode == 0 ? "{" : ", {")
          .append(
              times.isEmpty()
                  ? "\"duration\": " + number(problem.exactTime(problem.mode(op, mode).work))
                  : "\"durations\": " + times);
      writeAmounts(op, mode);
      out.append('}');
    }
    out.append(']');
  }

  private void writeAmounts(int op, int mode) throws IOException {
    key("needs", needs(problem.needs(op, mode)));
    key("uses", materials(problem.uses(op, mode)));
    key("makes", materials(problem.makes(op, mode)));
  }

  private String durations(int op, int mode, int[] machines) {
    return object(
        IntStream.of(machines),
        on -> problem.machineName(problem.stage(op), on),
        on -> number(problem.exactTime(problem.duration(op, mode, on))));
  }

  private String needs(Amounts needs) {
    return object(
        IntStream.range(0, needs.size()),
        i -> problem.resourceName(needs.key(i)),
        i -> Long.toString(needs.value(i)));
  }

  private String materials(Amounts amounts) {
    IntFunction<Material> material = i -> problem.materials().get(amounts.key(i));
    return object(
        IntStream.range(0, amounts.size()),
        i -> material.apply(i).name(),
        i -> JsonOut.number(material.apply(i).stated(amounts.value(i))));
  }

  private void writeAttributes(Attribute.Owner owner, int index) throws IOException {
    for (Attribute attribute : Attribute.withKeys(owner)) {
      key(
          attribute.key,
          problem
              .stated(attribute, index)
              .map(
                  value ->
                      attribute.kind == Attribute.Kind.FLAG
                          ? "true"
                          : attribute.kind.isPoint() ? point(value) : number(value)));
    }
  }

  /** Writes nothing for an empty value. */
  private void key(String key, String value) throws IOException {
    if (!value.isEmpty()) {
      out.append(separator).append('"').append(key).append("\": ").append(value);
    }
  }

  private void key(String key, Optional<String> value) throws IOException {
    key(key, value.orElse(""));
  }

  private String jobNames(int[] jobs) {
    return jobs.length == 0
        ? ""
        : list(IntStream.of(jobs).mapToObj(problem::jobName).toList(), JsonOut::quote);
  }

  private static String object(
      IntStream entries, IntFunction<String> key, IntFunction<String> value) {
    StringJoiner text = new StringJoiner(", ", "{", "}").setEmptyValue("");
    entries.forEach(i -> text.add(quote(key.apply(i)) + ": " + value.apply(i)));
    return text.toString();
  }

  private static String quote(Object value) {
    return JsonOut.quote(value.toString());
  }

  private static <T> String unlessEmpty(List<T> items, Function<T, String> spelling) {
    return items.isEmpty() ? "" : list(items, spelling);
  }

  /** A date wherever that is exact. */
  private String point(Number time) {
    Clock clock = problem.clock().orElse(null);
    LocalDateTime date = clock == null ? null : clock.date(time).orElse(null);
    if (clock != null && date != null && Ratio.of(time).equals(Ratio.of(clock.time(date)))) {
      return "\"" + date + "\"";
    }
    return number(time);
  }

  private static Number plain(Number time) {
    return time instanceof Ratio ratio
        ? Ratio.quotient(BigInteger.valueOf(ratio.top), BigInteger.valueOf(ratio.bottom))
        : time;
  }

  private static String number(Number time) {
    if (plain(time) instanceof BigDecimal decimal) {
      return JsonOut.number(decimal);
    }
    throw new InputException(
        "the time "
            + time
            + " has no finite decimal form, so no file can state it; round to a step such as --resolution 0.001");
  }

  private static String shift(Shift shift) {
    return (shift.isDated()
            ? "{\"dates\": " + list(shift.dates().stream().sorted().toList(), ProblemJson::quote)
            : "{\"days\": "
                + list(
                    shift.days().stream().sorted().toList(),
                    day -> "\"" + day.name().substring(0, 3).toLowerCase(Locale.ROOT) + "\""))
        + ", \"from\": \""
        + shift.from()
        + "\", \"to\": \""
        + shift.to()
        + "\""
        + listed("machines", shift.machines(), JsonOut::quote)
        + "}";
  }

  private static String table(SetupTable table) {
    return "{\"families\": "
        + list(table.families(), JsonOut::quote)
        + listed("times", table.times(), row -> list(row, ProblemJson::number))
        + listed("initial", table.initial(), ProblemJson::number)
        + listed("machines", table.machines(), JsonOut::quote)
        + "}";
  }

  private static <T> String listed(String key, List<T> items, Function<T, String> spelling) {
    return items.isEmpty() ? "" : ", \"" + key + "\": " + list(items, spelling);
  }

  private static <T> String list(List<T> items, Function<T, String> spelling) {
    return items.stream().map(spelling).collect(Collectors.joining(", ", "[", "]"));
  }
}
