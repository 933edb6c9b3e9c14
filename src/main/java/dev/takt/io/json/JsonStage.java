package dev.takt.io.json;

import dev.takt.factory.SetupTable;
import dev.takt.io.ReadOptions;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.StageBuilder;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One stage of a problem file. */
final class JsonStage {
  private final JsonIn in;

  private final int line;
  private final Steps<StageBuilder> rules = new Steps<>();
  private @Nullable String name;
  private @Nullable Integer count;
  private List<String> machineNames = List.of();
  private @Nullable List<BigDecimal> speeds;

  JsonStage(JsonIn in, JsonSite site) throws IOException {
    this.in = in;

    in.object("a stage");
    line = in.line();
    while (in.nextKeyExceptNull(
        "name",
        "machines",
        "speeds",
        "changeover",
        "setups",
        "breaks",
        "shifts",
        "blocking",
        "setupNeeds",
        "batch",
        "state")) {
      switch (in.key()) {
        case "name" -> name = in.name();
        case "machines" -> {
          boolean named = in.isContainer();
          machineNames = named ? in.names() : List.of();
          count = named ? machineNames.size() : in.integer();
        }
        case "speeds" -> speeds = in.list(in::number);
        case "changeover" -> rules.add(in.line(), in.number(), StageBuilder::changeover);
        case "batch" -> rules.add(in.line(), in.number(), StageBuilder::batch);
        case "setupNeeds" -> {
          site.load();
          rules.add(
              in.line(), in.map(in::integer), (stage, needs) -> needs.forEach(stage::setupNeeds));
        }
        case "state" ->
            rules.add(
                in.line(),
                in.map(() -> JsonFacts.readState(in)),
                (stage, states) -> states.forEach(stage::state));
        case "blocking" -> rules.add(in.line(), in.flag(), StageBuilder::blocking);
        case "shifts" -> rules.add(in.line(), site.readShifts(in), StageBuilder::shifts);
        case "setups" -> {
          in.array();
          while (in.nextElement()) {
            rules.add(in.line(), readTable(), StageBuilder::setups);
          }
        }
        case "breaks" -> {
          in.array();
          while (in.nextElement()) {
            rules.add(in.line(), site.readBreak(in), StageBuilder::addBreak);
          }
        }
        default ->
            throw in.unknownKey(
                "name, machines, speeds, setups, changeover, setupNeeds, breaks, shifts, blocking, batch, state");
      }
    }
  }

  /** Adds it as the stage of that index among so many. */
  void addTo(ProblemBuilder builder, int index, int stages, ReadOptions options) {
    int machines =
        options.machinesAt(
            index, stages, count != null ? count : speeds == null ? 1 : speeds.size());
    try {
      if (speeds == null) {
        builder.stage(name, machines);
      } else if (machines == speeds.size()) {
        builder.stage(name, speeds);
      } else {
        throw new InputException(
            "the stage has "
                + speeds.size()
                + " speeds for "
                + machines
                + " machines; give one speed per machine");
      }
      if (!machineNames.isEmpty()) {
        builder.existingStage(index).machineNames(machineNames);
      }
    } catch (InputException e) {
      throw e.at("line " + line);
    }
    if (!rules.isEmpty()) {
      rules.applyTo(builder.existingStage(index));
    }
  }

  private SetupTable readTable() throws IOException {
    in.object("a setup table");
    List<String> families = null;
    List<List<BigDecimal>> times = null;
    List<BigDecimal> initial = List.of();
    List<String> machines = List.of();
    while (in.nextKeyExceptNull("initial", "machines")) {
      switch (in.key()) {
        case "families" -> families = in.names();
        case "times" -> times = in.list(() -> in.list(in::number));
        case "initial" -> initial = in.list(in::number);
        case "machines" -> machines = JsonSite.readMachines(in);
        default -> throw in.unknownKey("families, times, initial, machines");
      }
    }
    return new SetupTable(
        in.required(families, "the setup table", "families"),
        times == null && !initial.isEmpty()
            ? List.of()
            : in.required(times, "the setup table", "times"),
        initial,
        machines);
  }
}
