package dev.takt.io.schedule;

import dev.takt.io.json.JsonIn;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a row of a result says beside its start and machine. What it lacks is null or empty. */
record StatedChoices(
    @Nullable Integer mode,
    List<String> members,
    @Nullable BigDecimal setupStart,
    List<String> setupMembers) {
  static final StatedChoices NONE = new StatedChoices(null, List.of(), null, List.of());

  /** Takes the value at the cursor if its key is one of these, and otherwise passes over it. */
  StatedChoices read(JsonIn in) throws IOException {
    return switch (in.isNull() ? "" : in.key()) {
      case "mode" -> new StatedChoices(in.integer(), members, setupStart, setupMembers);
      case "resources" -> new StatedChoices(mode, in.names(), setupStart, setupMembers);
      case "setupStart" -> new StatedChoices(mode, members, in.number(), setupMembers);
      case "setupResources" -> new StatedChoices(mode, members, setupStart, in.names());
      default -> {
        in.skip();
        yield this;
      }
    };
  }

  /** The names in a sheet's cell, between semicolons that are no part of a resource's name. */
  static List<String> names(String cell, Problem problem) {
    List<String> names = new ArrayList<>();
    String[] parts = cell.isBlank() ? new String[0] : cell.split(";", -1);
    for (int from = 0, to; from < parts.length; from = to) {
      to = Math.min(parts.length, from + 8);
      while (to > from + 1
          && problem.resourceIndex(String.join(";", Arrays.copyOfRange(parts, from, to)).strip())
              < 0) {
        to--;
      }
      names.add(String.join(";", Arrays.copyOfRange(parts, from, to)).strip());
    }
    names.removeIf(String::isEmpty);
    return names;
  }

  /** Gives the operation those choices that the problem has, or says what is wrong with them. */
  void apply(
      Problem problem, int op, String name, Schedule.Builder builder, Violations violations) {
    if (mode == null
        ? problem.modes(op) > 1
        : problem.hasModes() && (mode < 1 || mode > problem.modes(op))) {
      violations.add(
          name
              + " has "
              + (mode == null ? "no mode" : "the mode " + mode)
              + "; give one from 1 to "
              + problem.modes(op));
    } else if (mode != null && problem.hasModes()) {
      builder.mode(op, mode - 1);
    }
    if (problem.hasSkills()) {
      builder.members(op, indices(members, problem, name, violations));
    }
    if (problem.hasSkills() && problem.hasSetupNeeds()) {
      builder.setupMembers(op, indices(setupMembers, problem, name, violations));
    }
    if (setupStart != null) {
      builder.setupStart(op, setupStart);
    }
  }

  private static int[] indices(
      List<String> names, Problem problem, String name, Violations violations) {
    names.stream()
        .filter(each -> problem.resourceIndex(each) < 0)
        .forEach(each -> violations.add(name + " names the unknown resource '" + each + "'"));
    return names.stream().mapToInt(problem::resourceIndex).filter(index -> index >= 0).toArray();
  }
}
