package dev.takt.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.takt.io.ProblemJson;
import dev.takt.io.ScheduleReader;
import dev.takt.io.ScheduleReader.Reading;
import dev.takt.io.Source;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.study.BadAnswer.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A user's program as a method: a line with a problem goes in, and a line with a job order or a
 * schedule comes out. Each concurrent run has a process of its own, which later runs use again. It
 * offers checked schedules, never bounds.
 */
final class Program implements Method, AutoCloseable {
  private static final Pattern LINE_BREAK = Pattern.compile("\n *");
  private static final int QUOTED = 80;

  private final String command;
  private final Deque<Child> idle = new ArrayDeque<>();
  private final List<Child> all = new ArrayList<>();
  private boolean closed;

  Program(String command) {
    if (command.isEmpty()) {
      throw new InputException("exec: has no command; write it as in 'exec:python3 rule.py'");
    }
    this.command = command;
  }

  @Override
  public String name() {
    return Contenders.EXEC + command;
  }

  @Override
  public void run(Problem problem, Incumbent incumbent, Budget budget) {
    byte[] question = line(problem);
    Child child = borrow();
    byte[] answer = null;
    try {
      answer = child.ask(question, budget);
    } catch (BadAnswer e) {
      // Ctrl-C reaches the program too, and that is not its fault.
      if (!budget.isCancelled()) {
        throw new BadAnswer(e.kind(), name() + " " + e.getMessage());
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

  private static byte[] line(Problem problem) {
    // Line breaks in names are escaped, so these are all layout.
    return (LINE_BREAK.matcher(ProblemJson.text(problem)).replaceAll("") + "\n").getBytes(UTF_8);
  }

  private Schedule schedule(String answer, Problem problem) {
    if (answer.isEmpty()) {
      throw new BadAnswer(Kind.MISSING, name() + " answered with an empty line");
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
        Kind.WRONG,
        "%s gave the wrong answer '%s': %s"
            .formatted(name(), brief(answer, QUOTED), brief(fault, 4 * QUOTED)));
  }

  private static String brief(String text, int length) {
    return (text.length() > length ? text.substring(0, length) + "..." : text)
        .replaceAll("\\p{Cntrl}", " ");
  }
}
