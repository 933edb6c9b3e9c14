package dev.takt.io.guess;

import dev.takt.io.cells.Column;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Question;
import dev.takt.io.mapping.Question.Answer;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.Settings;
import dev.takt.io.mapping.Statement;
import dev.takt.io.mapping.Statement.Origin;
import dev.takt.io.mapping.Statement.Topic;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One proposal in the making: what the user has stated, what is known of the shop, and what is
 * open.
 */
final class Inquiry {
  final Guesser guesser;
  final Settings settings;
  final Set<String> assumed = new LinkedHashSet<>();

  /** What the sheets about the shop name. */
  final Set<String> places = new HashSet<>();

  final Set<String> resources = new HashSet<>();
  final Set<String> materials = new HashSet<>();
  final Set<String> families = new HashSet<>();

  /** The cells of the sheet of settings, by the key of each setting. */
  final Map<String, String> settingsSheet = new HashMap<>();

  boolean hasSetups;
  boolean hasBatches;

  private final List<Statement> said;
  private final List<Statement> roles;
  private final Set<Statement> resting;
  private final List<Objective> objectives;
  private final List<Supplier<Question>> questions = new ArrayList<>();

  /** Takes the statements that do not count yet. */
  Inquiry(
      Guesser guesser, List<Statement> said, Set<Statement> resting, List<Objective> objectives) {
    this.guesser = guesser;
    this.said = said;
    roles = said.stream().filter(each -> each.topic() == Topic.ROLE).toList();
    this.resting = resting;
    this.objectives = objectives;
    settings = new Settings(said);
  }

  Stream<Statement> stated(Topic topic) {
    return said.stream().filter(each -> each.topic() == topic && !resting.contains(each));
  }

  /** The last of them that passes the test. */
  @Nullable Statement stated(Topic topic, Predicate<Statement> test) {
    return stated(topic).filter(test).reduce((earlier, later) -> later).orElse(null);
  }

  /** Whether the row has a heading that the user has named, if the user has named any. */
  boolean namesHeading(Row row) {
    return roles.isEmpty()
        || (row.filled() > 1
            && roles.stream().anyMatch(role -> Statement.isAmong(role.subject(), row.cells())));
  }

  /** An option that names no column is a slip. A mapping's column may be gone, but not unseen. */
  void requireStatedColumns(List<Draft> drafts) {
    List<Statement> lost = new ArrayList<>(roles);
    List<String> labels = new ArrayList<>();
    for (Draft draft : drafts) {
      for (Column column : draft.table.columns) {
        lost.removeIf(role -> role.names(column, !draft.kind.isSite()));
        labels.add((draft.kind.isSite() ? draft.table.name() + "!" : "") + column.label);
      }
    }
    for (Statement role : lost) {
      boolean isOption = role.origin() == Origin.OPTION;
      String name = Words.quoted(role.subject());
      if (isOption ? role.sheet().isEmpty() : lost.size() == roles.size()) {
        throw new InputException(
            "%s names %s, which is no heading; choose from %s"
                .formatted(isOption ? "--column" : "the mapping", name, Words.quoted(labels, 60)));
      } else if (!role.value().equals(Role.IGNORE.name())) {
        assumed.add("Nothing replaces the mapping's column " + name + ", which the file lacks.");
      }
    }
  }

  /** Whether an option names the stages. A mapping does not speak for columns that are new. */
  boolean namesStagesHere() {
    return stated(Topic.SETTING)
        .anyMatch(each -> each.subject().equals("columns") && each.origin() == Origin.OPTION);
  }

  /** Whether the jobs' weights count in an objective that the user or the workbook asks for. */
  boolean weighs() {
    return objectives.stream().anyMatch(Objective::isSum)
        || Stream.of(objectives.isEmpty() ? "objective" : "", "then")
            .anyMatch(
                name -> Words.key(settingsSheet.getOrDefault(name, "")).matches("total.*|tardy.*"));
  }

  /** Whether it matters which jobs are alike. */
  boolean mindsFamilies() {
    return hasSetups || hasBatches;
  }

  /** Adds a question whose answers depend on the roles of all columns. */
  void askLater(Supplier<Question> question) {
    questions.add(question);
  }

  void ask(String place, String sheet, String reason, String remedy, List<Answer> answers) {
    askLater(() -> new Question(place, sheet, "", reason, remedy, answers));
  }

  int asked() {
    return questions.size();
  }

  List<Question> questions() {
    return questions.stream().map(Supplier::get).distinct().toList();
  }
}
