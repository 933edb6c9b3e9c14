package dev.takt.io.json;

import dev.takt.factory.MachineState;
import dev.takt.problem.ActualBuilder;
import dev.takt.problem.OperationBuilder;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads what a problem file says has happened, and the plan that changes are counted from. */
final class JsonFacts {
  private JsonFacts() {}

  static Steps<OperationBuilder> readActual(JsonIn in, JsonSite site) throws IOException {
    in.object("\"actual\"");
    int line = in.line();
    Number start = null;
    Steps<ActualBuilder> known = new Steps<>();
    while (in.nextKeyExceptNull("machine", "end", "remaining", "mode", "resources")) {
      switch (in.key()) {
        case "start" -> start = past(in, site);
        case "end" -> known.add(in.line(), past(in, site), ActualBuilder::ended);
        case "remaining" -> known.add(in.line(), in.number(), ActualBuilder::remaining);
        case "mode" -> known.add(in.line(), in.integer() - 1, ActualBuilder::mode);
        case "resources" -> {
          site.load();
          known.add(in.line(), in.names(), ActualBuilder::by);
        }
        case "machine" -> {
          if (in.isText()) {
            known.add(in.line(), in.name(), ActualBuilder::on);
          } else {
            known.add(in.line(), in.integer() - 1, ActualBuilder::on);
          }
        }
        default -> throw in.unknownKey("start, machine, end, remaining, mode, resources");
      }
    }
    List<ActualBuilder> made = new ArrayList<>();
    Steps<OperationBuilder> rules = new Steps<>();
    rules.add(
        line,
        in.required(start, "\"actual\"", "start"),
        (operation, time) -> made.add(operation.began(time)));
    rules.addAll(known, operation -> made.get(0));
    return rules;
  }

  static void readPlanned(JsonIn in, JsonSite site, Steps<OperationBuilder> rules)
      throws IOException {
    in.object("\"planned\"");
    int line = in.line();
    Number start = null;
    Number duration = null;
    int number = 1;
    while (in.nextKeyExceptNull("machine")) {
      switch (in.key()) {
        case "start" -> start = past(in, site);
        case "machine" -> number = in.integer();
        case "duration" -> duration = in.number();
        default -> throw in.unknownKey("start, machine, duration");
      }
    }
    int machine = number - 1;
    Number length = in.required(duration, "\"planned\"", "duration");
    rules.add(
        line,
        in.required(start, "\"planned\"", "start"),
        (operation, time) -> operation.planned(time, machine, length));
  }

  static MachineState readState(JsonIn in) throws IOException {
    in.object("a machine's state, such as {\"family\": \"black\"},");
    String family = null;
    Map<String, BigDecimal> setups = Map.of();
    while (in.nextKeyExceptNull("family", "setups")) {
      switch (in.key()) {
        case "family" -> family = in.name();
        case "setups" -> setups = in.map(in::number);
        default -> throw in.unknownKey("family, setups");
      }
    }
    return new MachineState(family, setups);
  }

  /** A date before the clock's start counts as time 0. */
  private static Number past(JsonIn in, JsonSite site) throws IOException {
    Number time = site.point(in, false);
    return in.isText() && time.doubleValue() < 0 ? 0 : time;
  }
}
