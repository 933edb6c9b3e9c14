package dev.takt.research.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.takt.io.Source;
import dev.takt.io.json.ProblemJson;
import dev.takt.io.schedule.ScheduleReader;
import dev.takt.io.schedule.ScheduleReader.Reading;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.research.study.Row.Outcome;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A user's program as a method: a line with a problem goes in, and a line with a job order or a
 * schedule comes out. Each concurrent run has a process of its own, which later runs use again. It
 * offers checked schedules, never bounds.
 */
final class Program implements Method, AutoCloseable {
  private static final Pattern LINE_BREAK = Pattern.compile("\n *");
  private static final int QUOTED = 80;

  private final String head;
  private final String command;
  private final Features features;
  private final Deque<Child> idle = new ArrayDeque<>();
  private final List<Child> all = new ArrayList<>();
  private boolean closed;

  /** Takes {@code exec[+FEATURE]...:COMMAND}. */
  Program(String spec) {
    head = spec.substring(0, spec.indexOf(':'));
    command = spec.substring(head.length() + 1).strip();
    if (command.isEmpty()) {
      throw new InputException("exec: has no command; write it as in 'exec:python3 rule.py'");
    }
    features =
        Arrays.stream(head.split("\\+", -1))
            .skip(1)
            .map(Program::asked)
            .reduce(Features.FORMAT_1, Features::with);
  }

  private static Features asked(String name) {
    // The second step of a solve has a limit that no file can state.
    List<Feature> offered =
        Features.FORMAT_2.list().stream()
            .filter(feature -> feature != Feature.SECOND_OBJECTIVE)
            .toList();
    Feature[] named =
        offered.stream()
            .filter(feature -> name.equals("format-2") || name.equals(feature.toString()))
            .toArray(Feature[]::new);
    if (named.length == 0) {
      throw new InputException(
          "a program cannot ask for '%s'; after exec+ write format-2, or some of %s"
              .formatted(
                  name,
                  offered.stream()
                      .filter(feature -> !Features.FORMAT_1.contains(feature))
                      .map(Feature::toString)
                      .collect(Collectors.joining(", "))));
    }
    return Features.of(named);
  }

  @Override
  public String name() {
    return head + ":" + command;
  }

  @Override
  public Features handledFeatures() {
    return features;
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    if (problem.then().isPresent()) {
      return Optional.of(
          "does not take a second objective, as no program can, though one can be the --start");
    }
    String lacking =
        problem.features().list().stream()
            .filter(feature -> !features.contains(feature))
            .map(feature -> "+" + feature)
            .collect(Collectors.joining());
    return features
        .refusal(problem)
        .map(refusal -> refusal + " unless it asks, as in " + head + lacking + ":COMMAND");
  }

  @Override
  public void run(Problem problem, Incumbent incumbent, Budget budget) {
    byte[] question = line(features.equals(Features.FORMAT_1) ? inFormat1(problem) : problem);
    Child child = borrow();
    byte[] answer = null;
    try {
      answer = child.ask(question, budget);
    } catch (BadAnswer e) {
      // Ctrl-C reaches the program too, and that is not its fault.
      if (!budget.isCancelled()) {
        throw new BadAnswer(e.outcome(), name() + " " + e.getMessage());
      }
    } finally {
      giveBack(child, answer != null);
    }
    if (answer != null) {
      incumbent.offer(schedule(new String(answer, UTF_8).strip(), problem), name());
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    all.forEach(Child::finish);
    all.clear();
    idle.clear();
  }

  private synchronized Child borrow() {
    if (closed) {
      throw new IllegalStateException(name() + " is closed");
    }
    for (Child child = idle.poll(); child != null; child = idle.poll()) {
      if (child.isInStep()) {
        return child;
      }
      giveBack(child, false);
    }
    Child child = new Child(command);
    all.add(child);
    return child;
  }

  private synchronized void giveBack(Child child, boolean usable) {
    if (usable) {
      idle.push(child);
    } else {
      all.remove(child);
      child.kill();
    }
  }

  /**
   * Drops the clock and the names, which are no features but would put dates in place of numbers.
   */
  private static Problem inFormat1(Problem problem) {
    if (problem.isBare()) {
      return problem;
    }
    ProblemBuilder plain =
        Problem.builder()
            .name(problem.name())
            .objective(problem.objective())
            .permutation(problem.isPermutation());
    for (int stage = 0; stage < problem.stages(); stage++) {
      if (problem.speeds(stage).isEmpty()) {
        plain.stage(problem.stageName(stage), problem.machines(stage));
      } else {
        plain.stage(problem.stageName(stage), problem.speeds(stage));
      }
    }
    for (int job = 0; job < problem.jobs(); job++) {
      ProblemBuilder.Job copy = plain.job(problem.jobName(job)).anyOrder(problem.isAnyOrder(job));
      copy.release(problem.exactTime(problem.release(job))).weight(problem.givenWeight(job));
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        copy.operation(problem.stage(op), problem.exactTime(problem.work(op)));
      }
      if (problem.hasDue(job)) {
        copy.due(problem.exactTime(problem.due(job)));
      }
      if (problem.hasDeadline(job)) {
        copy.deadline(problem.exactTime(problem.deadline(job)));
      }
      Arrays.stream(problem.after(job)).mapToObj(problem::jobName).forEach(copy::after);
      Arrays.stream(problem.excludes(job)).mapToObj(problem::jobName).forEach(copy::excludes);
    }
    return plain.build();
  }

  private static byte[] line(Problem problem) {
    // Line breaks in names are escaped, so these are all layout.
    return (LINE_BREAK.matcher(ProblemJson.text(problem)).replaceAll("") + "\n").getBytes(UTF_8);
  }

  private Schedule schedule(String answer, Problem problem) {
    if (answer.isEmpty()) {
      throw new BadAnswer(Outcome.MISSING, name() + " answered with an empty line");
    }
    String text = answer.startsWith("[") ? "{\"sequence\": " + answer + "}" : answer;
    String fault;
    try {
      Reading reading = ScheduleReader.read(Source.ofText("its line", text), problem);
      Schedule schedule = reading.schedule();
      if (schedule != null && reading.violations().isEmpty()) {
        return schedule;
      }
      fault = reading.violations().get(0);
    } catch (InputException e) {
      fault = String.valueOf(e.getMessage());
    }
    throw new BadAnswer(
        Outcome.WRONG,
        "%s gave the wrong answer '%s': %s"
            .formatted(name(), brief(answer, QUOTED), brief(fault, 4 * QUOTED)));
  }

  private static String brief(String text, int length) {
    return (text.length() > length ? text.substring(0, length) + "..." : text)
        .replaceAll("\\p{Cntrl}", " ");
  }
}
