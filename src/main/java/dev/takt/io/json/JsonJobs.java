package dev.takt.io.json;

import dev.takt.model.Attribute;
import dev.takt.problem.InputException;
import dev.takt.problem.OperationBuilder;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Streams the jobs of a problem file into a builder. */
final class JsonJobs {
  private static final String[] OPTIONAL_IN_JOB =
      keys(Attribute.Owner.JOB, List.of("name"), "family", "anyOrder", "after", "excludes");
  private static final String[] OPTIONAL_IN_OPERATION =
      keys(
          Attribute.Owner.OPERATION,
          List.of("duration", "durations", "name", "step", "family"),
          "needs",
          "pin");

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
        case "durations" -> durations = readMap(in::number);
        default -> {
          rules = rules == null ? new Steps<>() : rules;
          readRule(rules);
        }
      }
    }
    String at = in.required(stage, "the operation", "stage");
    if (durations == null) {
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
  }

  private void readRule(Steps<OperationBuilder> rules) throws IOException {
    int line = in.line();
    switch (in.key()) {
      case "name" -> rules.add(line, in.name(), OperationBuilder::name);
      case "step" -> rules.add(line, in.name(), OperationBuilder::step);
      case "family" -> rules.add(line, in.name(), OperationBuilder::family);
      case "needs" -> {
        site.load();
        rules.add(
            line, readMap(in::integer), (operation, needs) -> needs.forEach(operation::needs));
      }
      case "pin" -> readPin(rules, line);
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

  private <T> Map<String, T> readMap(JsonIn.Element<T> value) throws IOException {
    in.object("\"" + in.key() + "\"");
    Map<String, T> map = new LinkedHashMap<>();
    while (in.nextKey()) {
      map.put(in.key(), value.read());
    }
    return map;
  }
}
