package dev.takt.io.json;

import dev.takt.model.Attribute;
import dev.takt.problem.InputException;
import dev.takt.problem.ModeBuilder;
import dev.takt.problem.OperationBuilder;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Streams the jobs of a problem file into a builder. */
final class JsonJobs {
  private static final String[] OPTIONAL_IN_JOB =
      keys(
          Attribute.Owner.JOB,
          List.of("name"),
          "family",
          "anyOrder",
          "after",
          "excludes",
          "labels");
  private static final String[] OPTIONAL_IN_OPERATION =
      keys(
          Attribute.Owner.OPERATION,
          List.of("duration", "durations", "name", "step", "family"),
          "needs",
          "pin",
          "modes",
          "uses",
          "makes",
          "follows",
          "actual",
          "planned");

  private final JsonIn in;
  private final JsonSite site;
  private final ProblemBuilder builder;
  private final boolean open;

  /** With {@code open}, every job runs in any order. */
  JsonJobs(JsonIn in, JsonSite site, ProblemBuilder builder, boolean open) {
    this.in = in;
    this.site = site;
    this.builder = builder;
    this.open = open;
  }

  void read() throws IOException {
    in.array();
    while (in.nextElement()) {
      in.object("a job");
      int line = in.line();
      String name = null;
      Steps<ProblemBuilder.Job> steps = new Steps<>();
      while (in.nextKeyExceptNull(OPTIONAL_IN_JOB)) {
        if (in.key().equals("name")) {
          name = in.name();
        } else {
          readProperty(steps);
        }
      }
      ProblemBuilder.Job job;
      try {
        job = builder.job(name).anyOrder(open);
      } catch (InputException e) {
        throw e.at("line " + line);
      }
      steps.applyTo(job);
    }
  }

  private void readProperty(Steps<ProblemBuilder.Job> steps) throws IOException {
    int line = in.line();
    switch (in.key()) {
      case "operations" -> {
        in.array();
        while (in.nextElement()) {
          readOperation(steps);
        }
      }
      case "family" -> steps.add(line, in.name(), ProblemBuilder.Job::family);
      case "labels" ->
          steps.add(line, in.map(in::name), (job, labels) -> labels.forEach(job::label));
      case "anyOrder" -> steps.add(line, in.flag() || open, ProblemBuilder.Job::anyOrder);
      case "after" -> steps.add(line, in.names(), (job, names) -> names.forEach(job::after));
      case "excludes" -> steps.add(line, in.names(), (job, names) -> names.forEach(job::excludes));
      default -> {
        Attribute attribute = attribute(Attribute.Owner.JOB, "operations", OPTIONAL_IN_JOB);
        steps.add(line, value(attribute), (job, value) -> job.set(attribute, value));
      }
    }
  }

  private static String[] keys(Attribute.Owner owner, List<String> first, String... last) {
    List<String> keys = new ArrayList<>(first);
    Attribute.withKeys(owner).forEach(attribute -> keys.add(attribute.key));
    keys.addAll(List.of(last));
    return keys.toArray(new String[0]);
  }

  private Attribute attribute(Attribute.Owner owner, String required, String[] optional) {
    for (Attribute attribute : Attribute.withKeys(owner)) {
      if (attribute.key.equals(in.key())) {
        return attribute;
      }
    }
    throw in.unknownKey(required + ", " + String.join(", ", optional));
  }

  private Number value(Attribute attribute) throws IOException {
    if (!attribute.kind.isPoint()) {
      return attribute.kind != Attribute.Kind.FLAG
          ? in.number()
          : in.flag() ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    Number time = site.point(in, attribute.kind == Attribute.Kind.LATEST);
    if (!in.isText() || time.doubleValue() >= 0 || attribute == Attribute.DUE) {
      return time;
    } else if (attribute.kind == Attribute.Kind.EARLIEST && attribute != Attribute.PIN) {
      // An order that came before the clock's start is simply there.
      return 0;
    }
    throw in.error(
        "\""
            + in.key()
            + "\" is before the clock's start; give a later date, or start the clock earlier");
  }

  private void readOperation(Steps<ProblemBuilder.Job> steps) throws IOException {
    in.object("an operation");
    int line = in.line();
    String stage = null;
    BigDecimal duration = null;
    Map<String, BigDecimal> durations = null;
    Steps<OperationBuilder> rules = null;
    Steps<OperationBuilder> actual = null;
    boolean hasModes = false;
    while (in.nextKeyExceptNull(OPTIONAL_IN_OPERATION)) {
      switch (in.key()) {
        case "stage" -> stage = in.name();
        case "duration" -> {
          if (in.isContainer()) {
            throw in.error(
                "\"duration\" is one number; for a time on each machine, write \"durations\": {\"machine\": time}");
          }
          duration = in.number();
        }
        case "durations" -> durations = in.map(in::number);
        case "actual" -> actual = JsonFacts.readActual(in, site);
        default -> {
          hasModes |= in.key().equals("modes");
          rules = rules == null ? new Steps<>() : rules;
          readRule(rules);
        }
      }
    }
    String at = in.required(stage, "the operation", "stage");
    if (hasModes && (duration != null || durations != null)) {
      throw in.error(
          "the operation has both a duration and \"modes\"; give each mode its duration");
    } else if (hasModes) {
      steps.add(line, at, ProblemBuilder.Job::operationInModes);
    } else if (durations == null) {
      steps.add(
          line,
          in.required(duration, "the operation", "duration"),
          (job, time) -> job.operation(at, time));
    } else if (duration == null) {
      steps.add(line, durations, (job, times) -> job.operationOn(at, times));
    } else {
      throw in.error("the operation has both \"duration\" and \"durations\"; keep one");
    }
    if (rules != null) {
      steps.addAll(rules, ProblemBuilder.Job::lastOperation);
    }
    // It may name a mode, so it comes last.
    if (actual != null) {
      steps.addAll(actual, ProblemBuilder.Job::lastOperation);
    }
  }

  private void readRule(Steps<OperationBuilder> rules) throws IOException {
    int line = in.line();
    switch (in.key()) {
      case "name" -> rules.add(line, in.name(), OperationBuilder::name);
      case "step" -> rules.add(line, in.name(), OperationBuilder::step);
      case "family" -> rules.add(line, in.name(), OperationBuilder::family);
      case "needs" -> {
        site.load();
        rules.add(line, in.map(in::integer), (operation, needs) -> needs.forEach(operation::needs));
      }
      case "uses", "makes" -> {
        site.load();
        boolean uses = in.key().equals("uses");
        rules.add(
            line,
            in.map(in::number),
            (operation, all) -> all.forEach(uses ? operation::uses : operation::makes));
      }
      case "follows" ->
          rules.add(
              line,
              in.list(in::integer),
              (operation, numbers) ->
                  operation.follows(numbers.stream().mapToInt(number -> number - 1).toArray()));
      case "modes" -> {
        in.array();
        while (in.nextElement()) {
          readMode(rules);
        }
      }
      case "pin" -> readPin(rules, line);
      case "planned" -> JsonFacts.readPlanned(in, site, rules);
      default -> {
        Attribute attribute = attribute(Attribute.Owner.OPERATION, "stage", OPTIONAL_IN_OPERATION);
        rules.add(line, value(attribute), (operation, value) -> operation.set(attribute, value));
      }
    }
  }

  private void readPin(Steps<OperationBuilder> rules, int line) throws IOException {
    in.object("a pin");
    Number start = null;
    BiConsumer<OperationBuilder, Number> pin = OperationBuilder::pin;
    while (in.nextKeyExceptNull("machine")) {
      if (in.key().equals("start")) {
        start = value(Attribute.PIN);
      } else if (!in.key().equals("machine")) {
        throw in.unknownKey("start, machine");
      } else if (in.isText()) {
        String name = in.name();
        pin = (operation, time) -> operation.pin(time, name);
      } else {
        int number = in.integer();
        pin = (operation, time) -> operation.pin(time, number - 1);
      }
    }
    rules.add(line, in.required(start, "the pin", "start"), pin);
  }

  private void readMode(Steps<OperationBuilder> rules) throws IOException {
    in.object("a mode");
    int line = in.line();
    BigDecimal duration = null;
    Map<String, BigDecimal> durations = null;
    Steps<ModeBuilder> amounts = new Steps<>();
    site.load();
    while (in.nextKeyExceptNull("duration", "durations", "needs", "uses", "makes")) {
      switch (in.key()) {
        case "duration" -> duration = in.number();
        case "durations" -> durations = in.map(in::number);
        case "needs" ->
            amounts.add(in.line(), in.map(in::integer), (mode, all) -> all.forEach(mode::needs));
        case "uses" ->
            amounts.add(in.line(), in.map(in::number), (mode, all) -> all.forEach(mode::uses));
        case "makes" ->
            amounts.add(in.line(), in.map(in::number), (mode, all) -> all.forEach(mode::makes));
        default -> throw in.unknownKey("duration, durations, needs, uses, makes");
      }
    }
    List<ModeBuilder> made = new ArrayList<>();
    if (durations == null) {
      rules.add(
          line,
          in.required(duration, "the mode", "duration"),
          (operation, time) -> made.add(operation.mode(time)));
    } else if (duration == null) {
      rules.add(line, durations, (operation, times) -> made.add(operation.modeOn(times)));
    } else {
      throw in.error("the mode has both \"duration\" and \"durations\"; keep one");
    }
    rules.addAll(amounts, operation -> made.get(0));
  }
}
