package dev.takt.auto;

import dev.takt.bounds.JobChains;
import dev.takt.factory.Break;
import dev.takt.factory.WorkingTime;
import dev.takt.model.Attribute;
import dev.takt.model.Material;
import dev.takt.model.Tie;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.solver.Operations;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a {@link Conflict} into a planner's words. */
final class Explanation {
  private static final int MAX_NAMED = 30;

  private Explanation() {}

  /** Why some operation fits no machine's working time at all, or null. */
  static @Nullable String ofLoneOperation(Problem problem) {
    BitSet optional = JobChains.optional(problem);
    for (int i = 0; problem.features().contains(Feature.SHIFTS) && i < problem.operations(); i++) {
      int op = i;
      int[] machines =
          IntStream.range(0, problem.usefulOptions(op)).map(at -> problem.option(op, at)).toArray();
      if (!optional.get(problem.job(op))
          && problem.facts().isOpen(op)
          && Arrays.stream(machines)
              .allMatch(on -> problem.nextStart(op, on, 0) >= WorkingTime.NEVER)) {
        boolean works =
            Arrays.stream(machines)
                .anyMatch(on -> problem.workingTime(problem.stage(op), on).period() > 0);
        return "Job "
            + operation(problem, op)
            + (works
                ? " needs "
                    + problem.howLong(problem.shortestDuration(op))
                    + " without a pause, but no shift is long enough; let it pause, or lengthen a shift."
                : " has no machine with a shift; give " + machines(problem, op) + " one.");
      }
    }
    return null;
  }

  /** Takes no jobs if the conflict needs all of them. */
  static String of(Problem problem, List<Integer> jobs, List<Rule> rules) {
    String names =
        listed(jobs.stream().map(job -> "'" + problem.jobName(job) + "'").toList(), ", ");
    if (Features.TEXTBOOK.covers(problem)) {
      return jobs.size() == 1
          ? "Job " + names + " cannot meet its deadline, even alone."
          : "Jobs " + names + " cannot all meet their deadlines, even without the other jobs.";
    }
    String subject =
        jobs.isEmpty()
            ? "The jobs cannot all be scheduled"
            : jobs.size() == 1
                ? "Job " + names + " cannot be scheduled, even alone"
                : "Jobs " + names + " cannot all be scheduled, even without the other jobs";
    String causes = listed(rules.stream().map(rule -> words(problem, rule)).toList(), "; ");
    return subject
        + (rules.isEmpty()
            ? "."
            : (rules.size() == 1 ? ". The cause is " : ". These rules conflict: ") + causes + ".")
        + shared(problem, jobs)
        + (problem.facts().any()
            ? " That is after what has happened by " + problem.when(problem.now()) + "."
            : "");
  }

  /** Names the machines that several of the jobs cannot do without. */
  private static String shared(Problem problem, List<Integer> jobs) {
    Map<String, Set<Integer>> users = new LinkedHashMap<>();
    for (int job : jobs) {
      for (int op : Operations.busy(problem, job)) {
        users.computeIfAbsent(machines(problem, op), unused -> new HashSet<>()).add(job);
      }
    }
    users.values().removeIf(own -> own.size() < 2);
    return users.isEmpty() ? "" : " They share " + listed(List.copyOf(users.keySet()), "; ") + ".";
  }

  private static String machines(Problem problem, int op) {
    int stage = problem.stage(op);
    String place = "stage '" + problem.stageName(stage) + "'";
    if (problem.options(op) == problem.machines(stage) && !problem.namesMachines(stage)) {
      return place;
    }
    List<String> names =
        IntStream.range(0, problem.options(op))
            .mapToObj(i -> "'" + problem.machineName(stage, problem.option(op, i)) + "'")
            .toList();
    return (names.size() == 1 ? "machine " : "machines ") + listed(names, ", ") + " at " + place;
  }

  private static String words(Problem problem, Rule rule) {
    int i = rule.index();
    return switch (rule.feature()) {
      case MIN_WAITS ->
          "the minimum wait of "
              + problem.howLong(problem.minWait(i))
              + " before "
              + operation(problem, i);
      case MAX_WAITS ->
          "the maximum wait of "
              + problem.howLong(problem.maxWait(i))
              + " before "
              + operation(problem, i);
      case PINS ->
          "the pin of "
              + operation(problem, i)
              + " to "
              + problem.when(problem.pin(i))
              + (problem.pinnedMachine(i) < 0
                  ? ""
                  : " on machine '"
                      + problem.machineName(problem.stage(i), problem.pinnedMachine(i))
                      + "'");
      case RESOURCES ->
          "the capacity "
              + problem.capacity(i)
              + (problem.resource(i).isSkill() ? " of the skill '" : " of the resource '")
              + problem.resourceName(i)
              + "'";
      case RESOURCE_HOURS -> "the working hours of '" + problem.resourceName(i) + "'";
      case SETUP_NEEDS -> "the resources that setups need at stage '" + problem.stageName(i) + "'";
      case SAME_LINE -> "the rule that a job stays on its line";
      case MATERIALS -> {
        Material material = problem.materials().get(i);
        yield "the supply of '%s', with a stock of %s%s"
            .formatted(
                material.name(),
                material.stated(material.stock()).toPlainString(),
                material.deliveries().isEmpty()
                    ? ""
                    : " and "
                        + material.stated(material.supply() - material.stock()).toPlainString()
                        + " to come from "
                        + problem.when(material.deliveries().get(0).at())
                        + " on");
      }
      case TIME_LAGS, MACHINE_LINKS -> {
        Tie link = problem.links().get(i);
        yield link.describe(problem)
            + (!link.type().isTimed()
                ? ""
                : link.max() == Problem.FREE
                    ? ", of at least " + problem.howLong(link.min())
                    : ", of " + problem.howLong(link.min()) + " to " + problem.howLong(link.max()));
      }
      case NOW -> "no new start before " + problem.when(problem.now());
      case BLOCKING -> "blocking at stage '" + problem.stageName(i) + "'";
      case BREAKS -> {
        List<Break> breaks = problem.rules(i).breaks();
        List<String> named =
            breaks.stream()
                .flatMap(span -> span.machines().stream())
                .distinct()
                .map(name -> "'" + name + "'")
                .toList();
        boolean all = breaks.stream().anyMatch(span -> span.machines().isEmpty());
        yield "the breaks "
            + (all ? "" : "of machine " + listed(named, ", ") + " ")
            + "at stage '"
            + problem.stageName(i)
            + "'";
      }
      default ->
          rule.feature()
              .attribute()
              .map(own -> words(problem, own, i))
              .orElseGet(
                  () -> "the " + rule.feature() + " at stage '" + problem.stageName(i) + "'");
    };
  }

  private static String words(Problem problem, Attribute attribute, int i) {
    long value = problem.get(attribute, i);
    return "the %s of %s %s"
        .formatted(
            attribute.words,
            attribute.owner == Attribute.Owner.JOB
                ? "'" + problem.jobName(i) + "'"
                : operation(problem, i),
            attribute.kind.isPoint()
                ? "at " + problem.when(value)
                : "of " + problem.howLong(value));
  }

  private static String operation(Problem problem, int op) {
    String name = problem.operationName(op);
    return "'%s'%s at stage '%s'"
        .formatted(
            problem.jobName(problem.job(op)),
            name.isEmpty() ? "" : " (" + name + ")",
            problem.stageName(problem.stage(op)));
  }

  private static String listed(List<String> items, String separator) {
    String more = items.size() > MAX_NAMED ? " and " + (items.size() - MAX_NAMED) + " more" : "";
    return String.join(separator, items.subList(0, Math.min(items.size(), MAX_NAMED))) + more;
  }
}
