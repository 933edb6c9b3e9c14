package dev.takt.check;

import dev.takt.factory.Break;
import dev.takt.factory.Shift;
import dev.takt.model.ProblemData;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Each machine's {@link Calendar}, made when a schedule first uses the machine. */
final class Calendars {
  private static final Calendar ALWAYS = new Calendar();

  private final ProblemData problem;
  private final Map<Long, Calendar> byMachine = new ConcurrentHashMap<>();
  private final Map<List<Object>, Calendar> byRules = new ConcurrentHashMap<>();

  Calendars(ProblemData problem) {
    this.problem = problem;
  }

  Calendar of(int stage, int machine) {
    return problem.stops(stage)
        ? byMachine.computeIfAbsent(
            (long) machine * problem.stages() + stage,
            key -> create(stage, problem.machineName(stage, machine)))
        : ALWAYS;
  }

  /** An empty list of machines stands for all. */
  static boolean covers(List<String> machines, String name) {
    return machines.isEmpty() || machines.contains(name);
  }

  private Calendar create(int stage, String name) {
    boolean inShifts = !problem.shiftsAt(stage).isEmpty();
    List<Shift> shifts =
        problem.shiftsAt(stage).stream().filter(shift -> covers(shift.machines(), name)).toList();
    List<Break> breaks =
        problem.rules(stage).breaks().stream()
            .filter(span -> covers(span.machines(), name))
            .toList();
    return byRules.computeIfAbsent(
        List.of(inShifts, shifts, breaks), key -> new Calendar(problem, inShifts, shifts, breaks));
  }
}
