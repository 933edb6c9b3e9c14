package dev.takt.io.schedule;

import dev.takt.factory.MachineState;
import dev.takt.io.json.JsonIn;
import dev.takt.problem.Problem;
import dev.takt.replan.Actual;
import dev.takt.replan.EarlierPlan;
import dev.takt.replan.PlanRow;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An {@link EarlierPlan} while its file is read. Its rows are not matched here, since it may be for
 * an earlier state of the problem.
 */
final class PlanDraft {
  final List<Actual> actuals = new ArrayList<>();
  private final Map<List<String>, EarlierPlan.State> states = new LinkedHashMap<>();
  @Nullable BigDecimal now;

  private final Problem problem;
  private final List<PlanRow> rows = new ArrayList<>();

  PlanDraft(Problem problem) {
    this.problem = problem;
  }

  EarlierPlan plan() {
    return new EarlierPlan(
        List.copyOf(rows), exact(now), List.copyOf(states.values()), List.copyOf(actuals));
  }

  /**
   * Takes its times without floating-point noise, and what finds its machine at a stage that the
   * problem has.
   */
  void add(StatedOperations.Stated row, BigDecimal start, IntUnaryOperator machineAt) {
    int stage = problem.stageIndex(row.stage());
    int machine = stage < 0 ? -1 : machineAt.applyAsInt(stage);
    // A sheet's stages are named after their machines, so they change when those do.
    for (String name : List.of(row.machineName(), row.stage())) {
      for (int at = 0; stage < 0 && at < problem.stages(); at++) {
        machine =
            problem.namesMachines(at)
                ? problem.machineIndex(at, name)
                : problem.stageName(at).equals(name) && !name.matches("\\d*") ? 0 : -1;
        stage = machine < 0 ? -1 : at;
      }
    }
    StatedHistory history = row.history();
    if (stage < 0 && !(history.step() + row.operation()).isEmpty()) {
      stage =
          Arrays.stream(Visits.of(problem, row.job(), "", history.step(), row.operation(), -1))
              .map(problem::stage)
              .findFirst()
              .orElse(-1);
    }
    StatedChoices chosen = row.choices();
    rows.add(
        new PlanRow(
            row.job(),
            stage < 0 ? row.stage() : problem.stageName(stage),
            machine,
            problem.exactTime(start),
            exact(row.end()),
            new PlanRow.Identity(history.step(), row.operation(), row.visit()),
            new PlanRow.Way(
                chosen.mode() == null ? -1 : chosen.mode() - 1,
                chosen.members(),
                history.family(),
                exact(history.setup()),
                exact(chosen.setupStart()),
                chosen.setupMembers()),
            new PlanRow.Standing(
                history.status(),
                exact(history.rest()),
                exact(history.resumes()),
                history.isKept()),
            history.isEdited()));
  }

  void readSkip(JsonIn in) throws IOException {
    Map<String, String> said = new HashMap<>();
    int place = -1;
    in.object("a skipped operation");
    while (in.nextKey()) {
      if (in.key().equals("number")) {
        place = in.integer() - 1;
      } else {
        said.put(in.key(), in.name());
      }
    }
    int[] ops =
        Visits.of(
            problem,
            said.getOrDefault("job", ""),
            said.getOrDefault("stage", ""),
            said.getOrDefault("step", ""),
            said.getOrDefault("operation", ""),
            place);
    if (ops.length == 1) {
      actuals.add(Actual.of(ops[0], Actual.State.SKIPPED));
    }
  }

  void readState(JsonIn in) throws IOException {
    Map<String, String> said = new HashMap<>();
    BigDecimal left = BigDecimal.ZERO;
    in.object("a machine's state");
    while (in.nextKey()) {
      if (in.isNull()) {
        in.skip();
      } else if (in.key().equals("setupLeft")) {
        left = in.number();
      } else {
        said.put(in.key(), in.name());
      }
    }
    addState(said::get, left);
  }

  /** Takes what gives the texts under the keys of {@link ResultSheets#STATE}, or null. */
  void addState(Function<String, @Nullable String> text, BigDecimal setupLeft) {
    String stage = Objects.toString(text.apply("stage"), "");
    String machine = Objects.toString(text.apply("machine"), "");
    Map<String, Number> setups = new HashMap<>();
    Optional.ofNullable(states.get(List.of(stage, machine)))
        .ifPresent(known -> setups.putAll(known.state().setups()));
    Optional.ofNullable(text.apply("next"))
        .ifPresent(next -> setups.put(next, problem.exactTime(setupLeft)));
    states.put(
        List.of(stage, machine),
        new EarlierPlan.State(
            stage, machine, new MachineState(text.apply("family"), setups), text.apply("stated")));
  }

  private @Nullable Number exact(@Nullable BigDecimal time) {
    return time == null ? null : problem.exactTime(time);
  }
}
