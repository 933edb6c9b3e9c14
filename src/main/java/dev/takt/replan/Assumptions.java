package dev.takt.replan;

import dev.takt.problem.Problem;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What a replan assumes, with one sentence for each kind and its first few cases. */
final class Assumptions {
  private static final int LISTED = 5;

  /** In the order in which they are told. The sentences take a count and a list. */
  enum Kind {
    AS_PLANNED("Begun as planned, without a report: %s."),
    NOT_BEGUN(
        "Not begun, since the facts did not allow the planned start: %s, %s. Report actual times if that is wrong."),
    IMPLIED("Done, since a later step has begun: %s, %s."),
    CUT_SHORT("Ended early, since the machine went on to other work: %s, %s."),
    NO_START("Begun just in time for the report, which gives no start: %s, %s."),
    NO_END(
        "Ended after the usual duration, since the report gives no end or remaining time: %s, %s."),
    OVERDUE(
        "Running past its usual duration, and given a quarter of that more: %s, %s. Report the remaining time."),
    SHORTENED("Shortened but not begun, since the report gives no start: %s, %s."),
    GONE("Finished or cancelled, since the job no longer has it: %s, %s."),
    NOW("It is now %2$s, the latest time that is reported."),
    STATE("%2$s."),
    DEADLINE("These deadlines can no longer be kept, and count only as due dates: %2$s."),
    PIN("These pins can no longer be kept, and are dropped: %2$s."),
    EDIT(
        "These edits cannot be kept, since the machine or its people do not work then, or other work cannot end in time. They are only hints: %2$s."),
    WAIT(
        "These maximum waits and links to begun work can no longer be kept, and are dropped: %2$s."),
    FROZEN("Frozen, and so pinned in the plan's order: %s."),
    NOTHING_TO_FREEZE("No open work is planned before %2$s, so nothing is frozen."),
    NOT_FROZEN("The plan's order is no longer possible, so nothing is frozen.");

    final String sentence;

    Kind(String sentence) {
      this.sentence = sentence;
    }
  }

  private final Map<Kind, List<String>> cases = new EnumMap<>(Kind.class);
  private final Problem problem;

  Assumptions(Problem problem) {
    this.problem = problem;
  }

  void add(Kind kind, String words) {
    cases.computeIfAbsent(kind, unused -> new ArrayList<>()).add(words);
  }

  void add(Kind kind, int op) {
    add(kind, kind == Kind.AS_PLANNED || kind == Kind.FROZEN ? "" : name(problem, op));
  }

  boolean has(Kind kind) {
    return cases.containsKey(kind);
  }

  static String name(Problem problem, int op) {
    String step = problem.operationStep(op).isEmpty() ? "" : " step " + problem.operationStep(op);
    return "'%s'%s at '%s'"
        .formatted(problem.jobName(problem.job(op)), step, problem.stageName(problem.stage(op)));
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    cases.forEach(
        (kind, all) ->
            sentences.add(
                kind.sentence.formatted(
                    all.size() + (all.size() == 1 ? " operation" : " operations"),
                    String.join(
                            kind == Kind.STATE ? ". " : ", ",
                            all.subList(0, Math.min(LISTED, all.size())))
                        + (all.size() <= LISTED
                            ? ""
                            : (kind == Kind.STATE ? ". Likewise for " : " and ")
                                + (all.size() - LISTED)
                                + " more"))));
    return sentences;
  }
}
