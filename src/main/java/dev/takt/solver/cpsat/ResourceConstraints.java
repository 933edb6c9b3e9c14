package dev.takt.solver.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.takt.bounds.Windows;
import dev.takt.factory.WorkingTime;
import dev.takt.model.Amounts;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.timing.SkillMatching;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * The resources in the {@link IntervalModel}: their capacities, who meets a need for a skill, and
 * their hours.
 */
final class ResourceConstraints {
  /** Pairs grow with the square of this. */
  private static final int MOST_PAIRED_USERS = 40;

  private record Use(IntervalVar interval, LinearArgument amount) {}

  /** What a member gives to some work, for all skills together. */
  private record Share(int member, IntVar units, Literal given) {}

  /** What a hint needs, and who it has for the skills. Both are none where there is no work. */
  record Staff(Amounts needs, IntList members) {
    static final Staff NONE = new Staff(Amounts.NONE, IntList.of());
  }

  private final Problem problem;
  private final Variables variables;
  private final CpModel model;
  private final long horizon;
  private final SkillMatching matching;
  private final Map<Integer, List<Use>> uses = new TreeMap<>();

  /** What is needed of all skills together, for each piece of work. */
  private final List<Use> anySkill = new ArrayList<>();

  /** By resource: the users that always need the same amount of it. */
  private final Map<Integer, Map<Integer, Integer>> steady = new TreeMap<>();

  /** By hours: what must lie within one of their windows. */
  private final Map<WorkingTime, List<IntervalVar>> confined = new LinkedHashMap<>();

  ResourceConstraints(Problem problem, Windows windows, Variables variables) {
    this.problem = problem;
    this.variables = variables;
    model = variables.model;
    horizon = windows.horizon();
    matching = new SkillMatching(problem);
  }

  /** Adds what the operation needs. */
  void add(int op) {
    Options options = variables.options[op];
    Amounts most =
        IntStream.range(0, problem.modes(op))
            .mapToObj(mode -> problem.needs(op, mode))
            .reduce((a, b) -> a.merge(b, Math::max))
            .orElseThrow();
    Map<Integer, LinearArgument> skills = new TreeMap<>();
    for (int i = 0; i < most.size(); i++) {
      int resource = most.key(i);
      ToLongFunction<Options.Option> amount =
          option -> option.size() == 0 ? 0 : problem.needs(op, option.mode()).get(resource);
      long[] amounts = Arrays.stream(options.values(amount)).filter(value -> value > 0).toArray();
      if (amounts.length == 1) {
        use(
            resource,
            Objects.requireNonNull(options.interval(option -> amount.applyAsLong(option) > 0)),
            LinearExpr.constant(amounts[0]));
      } else if (amounts.length > 1) {
        use(resource, variables.interval[op], options.value("need_" + op + "_" + resource, amount));
      }
      if (amounts.length == 1 && options.values(amount).length == 1) {
        steady.computeIfAbsent(resource, unused -> new TreeMap<>()).put(op, (int) amounts[0]);
      }
      if (amounts.length > 0 && problem.resource(resource).isSkill()) {
        skills.put(resource, options.sum(amount));
      }
    }
    if (!skills.isEmpty()) {
      List<Share> shares =
          staff(
              skills,
              most,
              variables.interval[op],
              schedule ->
                  schedule.duration(op) == 0
                      ? Staff.NONE
                      : new Staff(
                          problem.needs(op, schedule.mode(op)), IntList.of(schedule.members(op))));
      variables.readers.add((value, choices) -> choices.members[op] = members(shares, value));
      anySkill.add(
          new Use(
              variables.interval[op],
              options.value(
                  "",
                  option ->
                      option.size() == 0
                          ? 0
                          : Options.units(problem, problem.needs(op, option.mode())))));
      if (problem.pauses(op)) {
        matchHours(options, shares);
      } else {
        confine(variables.interval[op], shares);
      }
    }
  }

  /**
   * Adds what a setup needs, which is there under the literal. Returns how to read its members from
   * a solution.
   */
  Function<ToLongFunction<LinearArgument>, int[]> addSetup(
      Amounts needs, IntervalVar interval, Literal held, Function<Schedule, Staff> hinted) {
    Map<Integer, LinearArgument> skills = new TreeMap<>();
    IntervalVar present = variables.optional(interval, new Literal[] {held});
    for (int i = 0; i < needs.size(); i++) {
      use(needs.key(i), present, LinearExpr.constant(needs.value(i)));
      confine(present, problem.resourceHours(needs.key(i)));
      if (problem.resource(needs.key(i)).isSkill()) {
        skills.put(needs.key(i), LinearExpr.term(held, needs.value(i)));
      }
    }
    List<Share> shares = staff(skills, needs, interval, hinted);
    confine(interval, shares);
    return value -> members(shares, value);
  }

  /** Keeps the interval within one window of these hours. */
  void confine(IntervalVar interval, WorkingTime hours) {
    if (hours != WorkingTime.ALWAYS) {
      confined.computeIfAbsent(hours, unused -> new ArrayList<>()).add(interval);
    }
  }

  /** States the capacities and the hours, once all uses are known. */
  void finish() {
    uses.forEach((resource, own) -> limit(own, problem.capacity(resource)));
    if (IntStream.range(0, problem.resources())
            .filter(resource -> problem.resource(resource).isSkill())
            .count()
        > 1) {
      limit(anySkill, Arrays.stream(problem.membersOfSkills()).mapToLong(problem::capacity).sum());
    }
    boolean fine = !steady.isEmpty() && Variables.isFineGrained(problem);
    steady.forEach(
        (resource, own) -> {
          if (fine && own.size() <= MOST_PAIRED_USERS) {
            addPairs(own, problem.capacity(resource));
          }
        });
    confined.forEach(
        (hours, intervals) -> {
          CumulativeConstraint open = model.addCumulative(intervals.size());
          intervals.forEach(interval -> open.addDemand(interval, 1));
          for (long stop = hours.nextBreak(0);
              stop < horizon;
              stop = hours.nextBreak(hours.nextWork(stop))) {
            open.addDemand(
                model.newFixedInterval(stop, Math.min(horizon, hours.nextWork(stop)) - stop, ""),
                intervals.size());
          }
        });
  }

  private void use(int resource, IntervalVar interval, LinearArgument amount) {
    uses.computeIfAbsent(resource, unused -> new ArrayList<>()).add(new Use(interval, amount));
  }

  private void limit(List<Use> own, long capacity) {
    CumulativeConstraint limit = model.addCumulative(capacity);
    own.forEach(use -> limit.addDemand(use.interval, use.amount));
  }

  /** Chooses members for these amounts of skills, each of which is no more than the most. */
  private List<Share> staff(
      Map<Integer, LinearArgument> skills,
      Amounts most,
      IntervalVar interval,
      Function<Schedule, Staff> hinted) {
    Map<Integer, List<IntVar>> byMember = new TreeMap<>();
    skills.forEach(
        (skill, amount) -> {
          LinearExprBuilder total = LinearExpr.newBuilder();
          for (int member : problem.resource(skill).members().toIntArray()) {
            IntVar units =
                variables.integer(
                    0,
                    Math.min(most.get(skill), problem.capacity(member)),
                    "",
                    schedule -> {
                      Staff staff = hinted.apply(schedule);
                      return matching.units(staff.needs, staff.members.toIntArray(), skill, member);
                    });
            byMember.computeIfAbsent(member, unused -> new ArrayList<>()).add(units);
            total.add(units);
          }
          model.addEquality(total, amount);
        });
    List<Share> shares = new ArrayList<>();
    byMember.forEach(
        (member, parts) -> {
          ToLongFunction<Schedule> count =
              schedule -> Collections.frequency(hinted.apply(schedule).members, member);
          BoolVar given = variables.bool("", schedule -> count.applyAsLong(schedule) > 0);
          IntVar units =
              problem.capacity(member) == 1
                  ? given
                  : variables.integer(0, problem.capacity(member), "", count);
          model.addEquality(units, LinearExpr.sum(parts.toArray(new IntVar[0])));
          if (problem.capacity(member) != 1) {
            model.addLessOrEqual(given, units);
            model.addEquality(units, 0).onlyEnforceIf(given.not());
          }
          shares.add(new Share(member, units, given));
          use(
              member,
              variables.optional(interval, new Literal[] {given}),
              problem.capacity(member) == 1 ? LinearExpr.constant(1) : units);
        });
    return shares;
  }

  private void confine(IntervalVar interval, List<Share> shares) {
    for (Share share : shares) {
      if (problem.resource(share.member).stops()) {
        confine(
            variables.optional(interval, new Literal[] {share.given}),
            problem.resourceHours(share.member));
      }
    }
  }

  /** An option that pauses for some hours is chosen just if a member has them. */
  private void matchHours(Options options, List<Share> shares) {
    Map<WorkingTime, List<Literal>> byHours = new LinkedHashMap<>();
    shares.forEach(
        share ->
            byHours
                .computeIfAbsent(problem.resourceHours(share.member), unused -> new ArrayList<>())
                .add(share.given));
    byHours.remove(WorkingTime.ALWAYS);
    byHours.forEach(
        (hours, members) -> {
          LinearExpr pauses = options.sum(option -> option.crew().contains(hours) ? 1 : 0);
          members.forEach(member -> model.addLessOrEqual(member, pauses));
          model.addLessOrEqual(pauses, LinearExpr.sum(members.toArray(new Literal[0])));
        });
  }

  private static int[] members(List<Share> shares, ToLongFunction<LinearArgument> value) {
    return shares.stream()
        .flatMapToInt(
            share -> IntStream.generate(share::member).limit(value.applyAsLong(share.units)))
        .toArray();
  }

  /**
   * States the capacity again at each user's start, by the order of each pair (the task
   * decomposition of Schutt, Feydy, Stuckey and Wallace 2009). The search then decides orders, and
   * not ticks.
   */
  private void addPairs(Map<Integer, Integer> amounts, int capacity) {
    int[] ops = amounts.keySet().stream().mapToInt(op -> op).toArray();
    int[] amount = Arrays.stream(ops).map(op -> amounts.getOrDefault(op, 0)).toArray();
    LinearExprBuilder[] use = new LinearExprBuilder[ops.length];
    Arrays.setAll(use, i -> LinearExpr.newBuilder().add(amount[i]));
    for (int i = 0; i < ops.length; i++) {
      for (int k = i + 1; k < ops.length; k++) {
        Literal leads = runsAtStartOf(ops[i], ops[k], 0, use[k], amount[i]);
        Literal trails = runsAtStartOf(ops[k], ops[i], 1, use[i], amount[k]);
        model.addEquality(leads, trails.not());
      }
      model.addLessOrEqual(use[i], capacity);
    }
  }

  /**
   * Adds the amount to the use if the one starts first, by that lead, and has not ended. Returns
   * whether it starts first.
   */
  private Literal runsAtStartOf(int op, int other, int lead, LinearExprBuilder use, int amount) {
    BoolVar first =
        variables.bool("", schedule -> schedule.start(op) + lead <= schedule.start(other));
    BoolVar ended = variables.bool("", schedule -> schedule.end(op) <= schedule.start(other));
    model
        .addLessOrEqual(LinearExpr.affine(variables.start[op], 1, lead), variables.start[other])
        .onlyEnforceIf(first);
    model.addLessOrEqual(variables.end[op], variables.start[other]).onlyEnforceIf(ended);
    model.addImplication(ended, first);
    use.addTerm(first, amount).addTerm(ended, -amount);
    return first;
  }
}
