package dev.takt.io.workbook;

import dev.takt.factory.Link;
import dev.takt.io.cells.Lists;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Question.Answer;
import dev.takt.io.mapping.Role;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import dev.takt.store.Exact;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Predecessors, successors and exclusions. They are resolved once all jobs are known. */
final class Links {
  /** The second job comes so long after the first, or excludes it. */
  private record Relation(
      Row row, String first, String second, boolean excludes, Link.Type type, Number lag) {}

  private static final Map<String, Link.Type> TYPES =
      Map.of("SS", Link.Type.START_START, "FF", Link.Type.END_END, "SF", Link.Type.START_END);

  private final Shop shop;
  private final List<Map.Entry<String, Cell>> cells = new ArrayList<>();
  private final List<Relation> links = new ArrayList<>();
  private final Set<String> jobs = new HashSet<>();
  private final Set<String> missing = new LinkedHashSet<>();
  private final Set<String> lags = new HashSet<>();

  /** The job of each id. That of an id that several have is empty. */
  private final Map<String, String> byId = new HashMap<>();

  /** The jobs that a name stands for: the tasks under a summary, or a job with its parts. */
  private final Map<String, List<String>> members = new HashMap<>();

  /** The columns whose links are between operations, and are added apart. */
  final Set<Field> ofOperations = new HashSet<>();

  Links(Shop shop) {
    this.shop = shop;
  }

  void add(String job, Cell cell) {
    if (!ofOperations.contains(cell.field())) {
      cells.add(Map.entry(job, cell));
    }
  }

  void after(Row row, String first, String second) {
    links.add(new Relation(row, first, second, false, Link.Type.END_START, 0L));
  }

  void join(String name, String member) {
    members.computeIfAbsent(name, each -> new ArrayList<>()).add(member);
  }

  /** Learns the names by which a link may mean the jobs of that sheet. */
  void know(Fields sheet) {
    if (!cells.isEmpty()) {
      sheet.names().forEach((job, row) -> jobs.add(job));
      for (Field id : sheet.all(Role.ID)) {
        sheet
            .names()
            .forEach((job, row) -> byId.merge(id.text(row), job, (a, b) -> a.equals(b) ? a : ""));
      }
    }
  }

  /** The job that a name or an id means; empty for none. */
  private String find(String name) {
    return jobs.contains(name) || name.isEmpty() ? name : byId.getOrDefault(name, "");
  }

  /** Returns the jobs that some link touches. */
  Set<String> resolve() {
    for (Map.Entry<String, Cell> own : cells) {
      Lists.links(own.getValue().text(), this::isName)
          .forEach(text -> resolve(own.getKey(), own.getValue(), text));
    }
    shop.note(
        missing,
        "The predecessor %s is not listed, so it is done.",
        "The predecessors %s are not listed, so they are done.");
    return links.stream()
        .flatMap(link -> Stream.of(link.first, link.second))
        .flatMap(name -> members(name).stream())
        .collect(Collectors.toSet());
  }

  private void resolve(String job, Cell cell, String text) {
    String other = find(Lists.linked(text, this::isName));
    Role role = cell.field().role();
    if (other.isEmpty() && role.is(Role.PREDECESSORS_OR_DONE)) {
      missing.add(text);
    } else if (other.isEmpty()) {
      Answer done = cell.field().as(Role.PREDECESSORS_OR_DONE, "if what is not listed is done");
      shop.ask(
          cell,
          "names the unknown job " + Words.quoted(text),
          "correct the name or add that job, and give each id to one job only",
          role.is(Role.PREDECESSORS) ? List.of(done) : List.of());
    } else if (shop.isOnHold(other) && role.is(Role.PREDECESSORS, Role.PREDECESSORS_OR_DONE)) {
      throw cell.error(", but job '" + other + "' is on hold; put both on hold, or neither");
    } else if (!shop.isOnHold(other) && !shop.isDone(other) && !shop.isDone(job)) {
      Matcher typed = Lists.TYPED_LINK.matcher(text);
      boolean isTyped = !isName(text) && typed.matches();
      Link.Type type =
          isTyped
              ? TYPES.getOrDefault(typed.group(2).toUpperCase(Locale.ROOT), Link.Type.END_START)
              : Link.Type.END_START;
      Number lag = isTyped ? lag(cell, typed) : 0L;
      links.add(
          role.is(Role.SUCCESSORS)
              ? new Relation(cell.row(), job, other, false, type, lag)
              : new Relation(cell.row(), other, job, role.is(Role.EXCLUDES), type, lag));
    }
  }

  private boolean isName(String text) {
    return !find(text).isEmpty();
  }

  private static Number lag(Cell cell, Matcher typed) {
    String text = Objects.toString(typed.group(4), "0");
    Number length = cell.part(text.replaceFirst("^-", "")).value();
    return "-".equals(typed.group(3)) || text.startsWith("-") ? Exact.times(length, -1) : length;
  }

  private List<String> members(String name) {
    return members.getOrDefault(name, List.of(name));
  }

  void apply() {
    links.forEach(link -> link.row.run(() -> apply(link)));
  }

  private void apply(Relation link) {
    if (!link.excludes && (link.type != Link.Type.END_START || link.lag.doubleValue() < 0)) {
      overlap(link);
      return;
    }
    List<String> firsts = Exact.isZero(link.lag) ? members(link.first) : List.of(lagJob(link));
    // The parts of a job come before the job itself.
    boolean isPart = members(link.second).contains(link.first) && !link.first.equals(link.second);
    for (String second : isPart ? List.of(link.second) : members(link.second)) {
      ProblemBuilder.Job job = shop.builder.existingJob(second);
      firsts.forEach(link.excludes ? job::excludes : job::after);
    }
  }

  private void overlap(Relation link) {
    List<String> firsts = members(link.first);
    List<String> seconds = members(link.second);
    if ((firsts.size() > 1 && !link.type.fromEnd()) || (seconds.size() > 1 && link.type.toEnd())) {
      throw new InputException(
          "a "
              + link.type
              + " link has a summary of several tasks, any of which could meet it; link one of those tasks instead");
    }
    for (String first : firsts) {
      for (String second : seconds) {
        shop.builder.link(
            new Link(
                new Link.Point(first, Link.WHOLE_JOB),
                new Link.Point(second, Link.WHOLE_JOB),
                link.type,
                link.lag,
                null));
      }
    }
  }

  /**
   * A lag from end to start is a job without work or weight, which saved plans have and all methods
   * take. Returns its name.
   */
  private String lagJob(Relation link) {
    String name =
        link.first
            + " + "
            + new BigDecimal(link.lag.toString()).stripTrailingZeros().toPlainString();
    if (lags.add(name)) {
      ProblemBuilder.Job job = shop.builder.job(name).weight(0).operation(0, 0).operation(0, 0);
      job.lastOperation().minWait(link.lag);
      members(link.first).forEach(job::after);
    }
    return name;
  }
}
