package dev.takt.io.mapping;

import dev.takt.io.Source;
import dev.takt.io.cells.Words;
import dev.takt.io.json.JsonIn;
import dev.takt.io.json.JsonOut;
import dev.takt.io.mapping.Mapping.Basis;
import dev.takt.io.mapping.Mapping.ColumnMapping;
import dev.takt.io.mapping.Mapping.SheetMapping;
import dev.takt.io.mapping.Question.Answer;
import dev.takt.io.mapping.Statement.Origin;
import dev.takt.io.mapping.Statement.Topic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mapping as a file that a person reads, corrects and keeps. A guess in it states nothing. */
public final class MappingJson {
  private static final int FORMAT = 1;
  private static final String HELP =
      "To settle a question, correct what is marked as a guess and remove the mark, or add the setting. Guesses are made afresh for each file.";

  private static final List<String> OF_COLUMN =
      List.of("heading", "role", "unit", "capacity", "of", "note");

  private MappingJson() {}

  public static String write(Mapping mapping) {
    List<String> settings = new ArrayList<>();
    for (String name : Settings.SINGLE) {
      Optional.ofNullable(mapping.settings().get(name))
          .ifPresent(value -> settings.add(entry(name, value)));
    }
    for (String name : Settings.LISTS) {
      List<String> values = mapping.settings().all(name).stream().map(JsonOut::quote).toList();
      settings.add(values.isEmpty() ? "" : JsonOut.quote(name) + ": " + values);
    }
    return "{\n  \"format\": %d,\n  %s,\n  \"settings\": %s,\n  \"sheets\": %s,\n  \"questions\": %s,\n  \"assumed\": %s\n}\n"
        .formatted(
            FORMAT,
            entry("help", HELP),
            object(settings.toArray(String[]::new)),
            lines(mapping.sheets().stream().map(sheet -> sheet(mapping, sheet)), 2),
            lines(mapping.questions().stream().map(MappingJson::question), 2),
            lines(mapping.assumed().stream().map(JsonOut::quote), 2));
  }

  private static String sheet(Mapping mapping, SheetMapping sheet) {
    Optional<Question> question =
        mapping.question(sheet.name(), "").filter(each -> isAbout(each, Topic.KIND));
    return object(
        entry("name", sheet.name()),
        entry(
            "kind",
            question.map(each -> each.answers().get(0).value()).orElse(sheet.kind().toString())),
        mark(question.isPresent() ? Basis.GUESS : sheet.basis()),
        // An answer may change the shape.
        mapping.isOpen(sheet) || sheet.shape() == SheetShape.LIST
            ? ""
            : entry("shape", sheet.shape().toString()),
        "\"columns\": "
            + lines(sheet.columns().stream().map(column -> column(mapping, sheet, column)), 3));
  }

  private static boolean isAbout(Question question, Topic topic) {
    return question.answers().stream()
        .limit(1)
        .map(answer -> answer.statements().get(0))
        .anyMatch(first -> first.topic() == topic && first.subject().equals(question.column()));
  }

  private static String column(Mapping mapping, SheetMapping sheet, ColumnMapping column) {
    Optional<Question> question = mapping.question(sheet.name(), column.label());
    String[] likeliest =
        question
            .filter(each -> isAbout(each, Topic.ROLE))
            .map(each -> each.answers().get(0).value())
            .orElse(column.role().name())
            .split(":", 2);
    return object(
        entry("heading", column.label()),
        entry("role", likeliest[0]),
        entry(
            likeliest[0].equals(Role.AMOUNT.name()) ? "capacity" : "unit",
            likeliest.length > 1 ? likeliest[1] : column.detail()),
        entry("of", column.of()),
        mark(question.isPresent() ? Basis.GUESS : column.basis()),
        entry("note", question.isPresent() ? "" : column.note()));
  }

  private static String question(Question question) {
    List<String> answers = new ArrayList<>();
    for (Answer answer : question.answers()) {
      String set = "\"set\": " + answer.statements().stream().map(MappingJson::statement).toList();
      answers.add(
          object(set, entry("when", answer.when()), answers.isEmpty() ? mark(Basis.GUESS) : ""));
    }
    return object(
        entry("place", question.place()),
        entry("reason", question.reason()),
        entry("remedy", question.remedy()),
        "\"answers\": " + lines(answers.stream(), 3));
  }

  private static String statement(Statement said) {
    return said.topic() == Topic.SETTING
        ? object(entry("setting", said.subject()), entry("value", said.value()))
        : object(
            entry("sheet", said.sheet()),
            entry("heading", said.subject()),
            entry(said.topic().name().toLowerCase(Locale.ROOT), said.value()));
  }

  private static String mark(Basis basis) {
    return basis == Basis.STATED
        ? ""
        : basis == Basis.GUESS ? "\"guess\": true" : "\"byName\": true";
  }

  private static String entry(String key, String value) {
    return value.isEmpty() ? "" : JsonOut.quote(key) + ": " + JsonOut.quote(value);
  }

  private static String object(String... entries) {
    return Stream.of(entries)
        .filter(entry -> !entry.isEmpty())
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private static String lines(Stream<String> items, int depth) {
    String all =
        items.map(item -> "\n" + "  ".repeat(depth) + item).collect(Collectors.joining(","));
    return "[" + all + (all.isEmpty() ? "" : "\n" + "  ".repeat(depth - 1)) + "]";
  }

  /** What the file states. */
  public static List<Statement> read(Source source) throws IOException {
    List<Statement> said = new ArrayList<>();
    try (JsonIn in = new JsonIn(source)) {
      in.begin();
      while (in.nextKey()) {
        switch (in.key()) {
          case "format" -> {
            if (in.integer() != FORMAT) {
              throw in.error(
                  "this version reads mappings of format " + FORMAT + "; use a later Takt");
            }
          }
          case "settings" -> readSettings(in, said);
          case "sheets" -> in.list(() -> readSheet(in)).forEach(said::addAll);
          case "help", "questions", "assumed" -> in.skip();
          default ->
              throw in.unknownKey(
                  "format, settings, sheets, questions and assumed, as in a saved mapping");
        }
      }
      in.end();
    }
    return said;
  }

  private static void readSettings(JsonIn in, List<Statement> said) throws IOException {
    in.object("\"settings\"");
    List<String> known =
        Stream.of(List.of("from"), Settings.SINGLE, Settings.LISTS).flatMap(List::stream).toList();
    while (in.nextKey()) {
      String name = in.key();
      if (!known.contains(name)) {
        throw in.unknownKey(String.join(", ", known));
      }
      for (String value : Settings.LISTS.contains(name) ? in.names() : List.of(in.name())) {
        said.add(new Statement(Topic.SETTING, "", name, value, Origin.MAPPING));
      }
    }
  }

  private static List<Statement> readSheet(JsonIn in) throws IOException {
    List<Statement> said = new ArrayList<>();
    Map<String, String> sheet = readObject(in, List.of("name", "kind", "shape", "columns"), said);
    String name = in.required(sheet.get("name"), "a sheet", "name");
    state(said, Topic.KIND, "", sheet.get("kind"), sheet);
    state(said, Topic.SHAPE, "", sheet.get("shape"), Map.of("byName", ""));
    return said.stream().map(each -> each.on(name)).toList();
  }

  /** An object's texts and marks by their keys. What its columns state is added to the list. */
  private static Map<String, String> readObject(JsonIn in, List<String> keys, List<Statement> said)
      throws IOException {
    Map<String, String> found = new HashMap<>();
    in.object("each sheet and column");
    while (in.nextKey()) {
      String key = in.key();
      if (key.equals("guess") || key.equals("byName")) {
        found.compute(key, (mark, before) -> in.flag() ? "" : null);
      } else if (!keys.contains(key)) {
        throw in.unknownKey(String.join(", ", keys) + ", guess and byName");
      } else if (key.equals("columns")) {
        for (Map<String, String> column : in.list(() -> readObject(in, OF_COLUMN, said))) {
          String heading = in.required(column.get("heading"), "a column", "heading");
          String detail = column.getOrDefault("unit", column.getOrDefault("capacity", ""));
          String role =
              in.required(column.get("role"), "the column " + Words.quoted(heading), "role");
          state(said, Topic.ROLE, heading, detail.isEmpty() ? role : role + ":" + detail, column);
          state(said, Topic.OF, heading, column.get("of"), column);
        }
      } else {
        found.put(key, in.name());
      }
    }
    return found;
  }

  private static void state(
      List<Statement> said,
      Topic topic,
      String subject,
      @Nullable String value,
      Map<String, String> marks) {
    if (value != null && !marks.containsKey("guess")) {
      Origin origin = marks.containsKey("byName") ? Origin.RECORD : Origin.MAPPING;
      said.add(new Statement(topic, "", subject, value, origin));
    }
  }
}
