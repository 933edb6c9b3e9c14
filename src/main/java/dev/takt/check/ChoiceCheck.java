package dev.takt.check;

import dev.takt.model.Amounts;
import dev.takt.model.Attribute;
import dev.takt.model.Choices;
import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/** Modes exist, skills are met by their members, and only jobs that may be left out are. */
final class ChoiceCheck {
  private ChoiceCheck() {}

  /** Whether every mode and member exists, which all other checks rely on. */
  static boolean isInRange(Subject schedule) {
    ProblemData problem = schedule.problem;
    Choices choices = schedule.choices;
    for (int op = 0; op < problem.operations() && !problem.isBare(); op++) {
      if (choices.mode(op) < 0 || choices.mode(op) >= problem.modes(op)) {
        schedule.report(
            "%s has the mode %d, but its modes are 1 to %d",
            schedule.name(op), choices.mode(op) + 1L, problem.modes(op));
      }
      for (int[] members : List.of(choices.members(op), choices.setupMembers(op))) {
        for (int member : members) {
          if (member < 0 || member >= problem.resources()) {
            schedule.report("%s is given a resource that does not exist", schedule.name(op));
          }
        }
      }
    }
    return schedule.faults == 0;
  }

  static void run(Subject schedule) {
    ProblemData problem = schedule.problem;
    BitSet rejected = schedule.choices.rejected;
    for (int job = 0; job < problem.jobs() && !rejected.isEmpty(); job++) {
      if (problem.facts().skipsJob(job)) {
        continue;
      }
      if (rejected.get(job) && !problem.isRejectable(job)) {
        schedule.report(
            "job '%s' is rejected, but it has %s",
            problem.jobName(job),
            problem.stated(Attribute.REJECT_COST, job).isEmpty() ? "no rejectCost" : "begun");
      }
      for (int other : problem.facts().after(job)) {
        if (rejected.get(other) && !rejected.get(job)) {
          schedule.report(
              "job '%s' is scheduled, but comes after job '%s', which is rejected",
              problem.jobName(job), problem.jobName(other));
        }
      }
    }
    for (int op = 0; op < schedule.choices.members.length; op++) {
      if (schedule.duration(op) > 0) {
        requireSkills(schedule, "", op, schedule.needs(op), schedule.choices.members(op));
      }
    }
  }

  /** Each unit that a skill is needed for must have a member of its own. */
  static void requireSkills(Subject schedule, String prefix, int op, Amounts needs, int[] members) {
    ProblemData problem = schedule.problem;
    IntArrayList wanted = new IntArrayList();
    for (int i = 0; i < needs.size(); i++) {
      for (int unit = 0;
          problem.resource(needs.key(i)).isSkill() && unit < needs.value(i);
          unit++) {
        wanted.add(needs.key(i));
      }
    }
    int[] serves = new int[members.length];
    Arrays.fill(serves, -1);
    boolean met = wanted.size() == members.length;
    for (int i = 0; met && i < members.length; i++) {
      met = assign(problem, wanted.getInt(i), members, serves, new BitSet());
    }
    if (!met) {
      schedule.report(
          "%s%s needs %s, but is given %s",
          prefix,
          schedule.name(op),
          names(problem, wanted.toIntArray(), "no skill"),
          names(problem, members, "no resources for that"));
    }
  }

  /** One augmenting path of a bipartite matching. */
  private static boolean assign(
      ProblemData problem, int skill, int[] members, int[] serves, BitSet tried) {
    for (boolean free : new boolean[] {true, false}) {
      for (int i = 0; i < members.length; i++) {
        if ((serves[i] < 0) == free
            && serves[i] != skill
            && !tried.get(i)
            && problem.resource(skill).members().contains(members[i])) {
          tried.set(i);
          if (free || assign(problem, serves[i], members, serves, tried)) {
            serves[i] = skill;
            return true;
          }
        }
      }
    }
    return false;
  }

  private static String names(ProblemData problem, int[] resources, String none) {
    return resources.length == 0
        ? none
        : Arrays.stream(resources)
            .mapToObj(resource -> "'" + problem.resourceName(resource) + "'")
            .collect(Collectors.joining(", "));
  }
}
