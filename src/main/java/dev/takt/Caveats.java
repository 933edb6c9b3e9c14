package dev.takt;

import dev.takt.factory.StageRules;
import dev.takt.factory.WorkingTime;
import dev.takt.model.Attribute;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a user should know about a problem that is valid but may not say what was meant. */
final class Caveats {
  private Caveats() {}

  static List<String> of(Problem problem) {
    List<String> notes = new ArrayList<>();
    if (problem.isBare()) {
      return notes;
    }
    Features features = problem.features();
    if (!problem.holidays().isEmpty()
        && !features.contains(Feature.SHIFTS)
        && !features.contains(Feature.RESOURCE_HOURS)) {
      notes.add("There are no shifts, so the holidays have no effect.");
    }
    String ties =
        !problem.isRegular()
            ? (features.contains(Feature.CHANGES) ? "changes" : "earliness")
            : features.contains(Feature.MAX_WAITS)
                ? "maximum waits"
                : features.contains(Feature.TIME_LAGS)
                    ? "links"
                    : features.contains(Feature.LOTS) ? "lots" : "";
    if (features.contains(Feature.PAUSES) && !ties.isEmpty()) {
      notes.add(
          "Starts are multiples of "
              + problem.time(1).toPlainString()
              + problem.clock().map(clock -> " " + clock.unit()).orElse("")
              + ". With pauses and "
              + ties
              + ", finer starts may do slightly better.");
    }
    for (int stage = 0; stage < problem.stages(); stage++) {
      for (int on = 0; problem.stops(stage) && on < problem.usefulMachines(stage); on++) {
        if (problem.workingTime(stage, on).nextWork(0) == WorkingTime.NEVER) {
          notes.add(
              "Machine '%s' at stage '%s' has no shift, so it never works."
                  .formatted(problem.machineName(stage, on), problem.stageName(stage)));
          break;
        }
      }
    }
    if (problem.isSameLine()
        && IntStream.range(0, problem.stages()).map(problem::machines).distinct().count() > 1) {
      notes.add(
          "The stages have different numbers of machines, so a job can only take the lines that all of its stages have.");
    }
    for (int stage = 0; stage < problem.stages(); stage++) {
      if (problem.setupNeeds(stage).size() > 0 && problem.longestSetup(stage) == 0) {
        notes.add(
            "Stage '"
                + problem.stageName(stage)
                + "' has no setups, so its setupNeeds have no effect.");
      }
    }
    uncoveredFamily(problem).ifPresent(notes::add);
    IntStream.range(0, problem.count(Attribute.ACTUAL_START))
        .filter(
            op ->
                problem.facts().hasBegun(op)
                    && problem.facts().isAssumed(op)
                    && problem.begun().remaining(op) > 0)
        .findFirst()
        .ifPresent(
            op ->
                notes.add(
                    "Where begun work names no machine, mode or people, it has the first that are free, as job '%s' at stage '%s' does."
                        .formatted(
                            problem.jobName(problem.job(op)),
                            problem.stageName(problem.stage(op)))));
    return notes;
  }

  private static Optional<String> uncoveredFamily(Problem problem) {
    Map<Integer, Set<String>> covered = new HashMap<>();
    for (int op = 0; op < problem.operations(); op++) {
      StageRules rules = problem.rules(problem.stage(op));
      if (rules.needsListedFamilies() && problem.work(op) > 0) {
        Set<String> families =
            covered.computeIfAbsent(
                problem.stage(op),
                stage ->
                    rules.setups().stream()
                        .flatMap(table -> table.families().stream())
                        .collect(Collectors.toSet()));
        if (!families.contains(problem.family(op))) {
          return Optional.of(
              "No setup table of stage '%s' lists '%s', so it needs no setup there."
                  .formatted(problem.stageName(problem.stage(op)), problem.family(op)));
        }
      }
    }
    return Optional.empty();
  }
}
