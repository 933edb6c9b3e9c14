package dev.takt.check;

import dev.takt.model.Amounts;
import dev.takt.model.ProblemData;
import dev.takt.model.Resource;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The {@link Calendar} of each machine with each set of resources, made when a schedule first uses
 * it.
 */
final class Calendars {
  static final Calendar ALWAYS = new Calendar();

  private final ProblemData problem;
  private final Map<Long, Calendar> byMachine = new ConcurrentHashMap<>();
  private final Map<List<Object>, Calendar> byResources = new ConcurrentHashMap<>();
  private final Map<Set<Calendar.Hours>, Calendar> byRules = new ConcurrentHashMap<>();

  /** Whether some resource has shifts or breaks. */
  private final boolean resourcesStop;

  Calendars(ProblemData problem) {
    this.problem = problem;
    resourcesStop =
        IntStream.range(0, problem.resources())
            .anyMatch(resource -> problem.resource(resource).stops());
  }

  Calendar of(int stage, int machine, Amounts needs, int[] members) {
    long key = (long) machine * problem.stages() + stage;
    if (resourcesStop && needs.size() + members.length > 0) {
      List<Integer> resources =
          IntStream.concat(IntStream.range(0, needs.size()).map(needs::key), Arrays.stream(members))
              .boxed()
              .toList();
      return byResources.computeIfAbsent(
          List.of(key, resources), unused -> create(stage, machine, resources));
    }
    return problem.stops(stage)
        ? byMachine.computeIfAbsent(key, unused -> create(stage, machine, List.of()))
        : ALWAYS;
  }

  /** An empty list of machines stands for all. */
  static boolean covers(List<String> machines, String name) {
    return machines.isEmpty() || machines.contains(name);
  }

  private Calendar create(int stage, int machine, List<Integer> resources) {
    String name = problem.machineName(stage, machine);
    Set<Calendar.Hours> all = new HashSet<>();
    all.add(
        new Calendar.Hours(
            !problem.shiftsAt(stage).isEmpty(),
            problem.shiftsAt(stage).stream()
                .filter(shift -> covers(shift.machines(), name))
                .toList(),
            problem.rules(stage).breaks().stream()
                .filter(span -> covers(span.machines(), name))
                .toList()));
    for (int index : resources) {
      Resource resource = problem.resource(index);
      all.add(
          new Calendar.Hours(!resource.shifts().isEmpty(), resource.shifts(), resource.breaks()));
    }
    return byRules.computeIfAbsent(all, unused -> new Calendar(problem, List.copyOf(all)));
  }
}
