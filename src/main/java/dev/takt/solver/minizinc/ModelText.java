package dev.takt.solver.minizinc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A MiniZinc file under construction: some of the sections of a template, further statements, and
 * then the data. Indices are given from 0, and written from 1.
 */
final class ModelText {
  private static final int LINE_LENGTH = 100;

  private final Set<String> sections = new LinkedHashSet<>();
  private final StringBuilder statements = new StringBuilder();
  private final StringBuilder data = new StringBuilder();

  private final String template;

  /** Takes the name of the resource with the sections. */
  ModelText(String template) {
    this.template = template;
  }

  /** Adds the section that follows {@code %% NAME}, and says whether it is new. */
  boolean section(String name) {
    return sections.add(name);
  }

  void statement(String text) {
    statements.append(text).append(";\n");
  }

  void value(String name, String value) {
    data.append(name).append(" = ").append(value).append(";\n");
  }

  void range(String name, int size) {
    value(name, "1.." + size);
  }

  void array(String name, int size, IntFunction<Object> element) {
    list(name + " = [", IntStream.range(0, size).mapToObj(element), "]");
  }

  /** An array over several index sets, whose last one varies fastest. */
  void table(String name, Stream<?> elements, String... indexSets) {
    list(
        "%s = array%sd(%s, [".formatted(name, indexSets.length, String.join(", ", indexSets)),
        elements,
        "])");
  }

  /** A set of ascending indices. */
  static String set(IntStream indices) {
    int[] members = indices.map(index -> index + 1).toArray();
    int last = members.length - 1;
    return last > 0 && members[last] - members[0] == last
        ? members[0] + ".." + members[last]
        : Arrays.stream(members)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(", ", "{", "}"));
  }

  void write(Writer out) throws IOException {
    for (String section : template().split("(?m)^%% ", -1)) {
      String[] parts = section.split("\\R", 2);
      if (sections.contains(parts[0])) {
        out.write(parts[1].stripTrailing() + "\n\n");
      }
    }
    out.append(statements).append("\n% The data\n").append(data);
  }

  private void list(String opening, Stream<?> elements, String closing) {
    int[] lineStart = {data.length()};
    data.append(opening);
    int empty = data.length();
    elements.forEachOrdered(
        element -> {
          if (data.length() - lineStart[0] > LINE_LENGTH) {
            lineStart[0] = data.append(data.length() == empty ? "\n" : ",\n").length();
            data.append("  ");
          } else if (data.length() > empty) {
            data.append(", ");
          }
          data.append(element);
        });
    data.append(closing).append(";\n");
  }

  private String template() {
    try (InputStream in = Objects.requireNonNull(ModelText.class.getResourceAsStream(template))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
