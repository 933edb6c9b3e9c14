package dev.takt.auto;

import dev.takt.model.Attribute;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One rule that a copy of a problem can leave out, as {@link Problem#toBuilder} numbers them. */
record Rule(Feature feature, int index) {
  static List<Rule> all(Problem problem) {
    Set<Rule> rules = new LinkedHashSet<>();
    // A copy asks for each rule that it could leave out.
    ProblemBuilder unused =
        problem.toBuilder(
            job -> true,
            (feature, index) -> {
              rules.add(new Rule(feature, index));
              return true;
            });
    return rules.stream().filter(rule -> rule.exists(problem)).toList();
  }

  /** The job that the rule belongs to, or -1. */
  int job(Problem problem) {
    return feature
        .attribute()
        .map(own -> own.owner == Attribute.Owner.JOB ? index : problem.job(index))
        .orElse(-1);
  }

  private boolean exists(Problem problem) {
    return switch (feature) {
      case SETUPS -> problem.longestSetup(index) > 0;
      case BREAKS -> !problem.rules(index).breaks().isEmpty();
      case SHIFTS -> !problem.shiftsAt(index).isEmpty();
      default -> true;
    };
  }
}
