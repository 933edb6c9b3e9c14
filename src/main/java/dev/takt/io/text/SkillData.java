package dev.takt.io.text;

import dev.takt.io.ReadOptions;
import dev.takt.problem.ProblemBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Young, Feydy and Schutt's multi-skill projects, which are MiniZinc data (.dzn). What follows from
 * the rest, such as the unrelated pairs, is not read.
 */
final class SkillData implements Layout {
  private static final Pattern MARK = Pattern.compile("nskills ?=.*");
  private static final Pattern WORD = Pattern.compile("[^\\s,|\\[\\]]+");
  private static final Set<String> DERIVED =
      Set.of("mint", "maxt", "nUnrels", "unpred", "unsucc", "USEFUL_RES", "POTENTIAL_ACT");
  private static final Set<String> READ =
      Set.of("nActs", "nSkills", "nResources", "nPrecs", "dur", "sreq", "mastery", "pred", "succ");

  /** An assignment's values, with true as 1 and false as 0. */
  private record Values(int row, IntArrayList numbers) {}

  static boolean holds(TextRows table) {
    return table.whole(0, 0) < 0 && table.find(MARK) >= 0;
  }

  @Override
  public int fit(TextRows table, ReadOptions options) {
    return holds(table) ? NAMED : NO_HEADER;
  }

  @Override
  public String read(TextRows table, ReadOptions options, ProblemBuilder builder) {
    Map<String, Values> data = assignments(table);
    int activities = get(table, data, "nActs", 1).numbers.getInt(0);
    int skills = get(table, data, "nSkills", 1).numbers.getInt(0);
    int workers = get(table, data, "nResources", 1).numbers.getInt(0);
    int arcs = get(table, data, "nPrecs", 1).numbers.getInt(0);
    Values durations = get(table, data, "dur", activities);
    Values needs = get(table, data, "sreq", (long) activities * skills);
    Values mastery = get(table, data, "mastery", (long) workers * skills);
    Values earlier = get(table, data, "pred", arcs);
    Values later = get(table, data, "succ", arcs);
    table.at(
        mastery.row,
        () ->
            IntStream.rangeClosed(1, workers).forEach(worker -> builder.resource("w" + worker, 1)));
    table.at(durations.row, () -> builder.stage("site", options.machinesAt(0, 1, activities)));
    durations.numbers.forEach(duration -> builder.job(null).operation(0, duration));
    for (int skill = 0; skill < skills && activities > 0; skill++) {
      int own = skill;
      String name = "s" + (skill + 1);
      List<String> members =
          IntStream.range(0, workers)
              .filter(worker -> mastery.numbers.getInt(worker * skills + own) > 0)
              .mapToObj(worker -> "w" + (worker + 1))
              .toList();
      int[] users =
          IntStream.range(0, activities)
              .filter(op -> needs.numbers.getInt(op * skills + own) > 0)
              .toArray();
      if (!members.isEmpty() || users.length > 0) {
        table.at(mastery.row, () -> builder.skill(name, members));
      }
      for (int op : users) {
        table.at(
            needs.row,
            () ->
                builder.existingOperation(op).needs(name, needs.numbers.getInt(op * skills + own)));
      }
    }
    for (int arc = 0; arc < arcs; arc++) {
      int index = arc;
      table.at(
          later.row,
          () ->
              builder
                  .existingJob(Integer.toString(later.numbers.getInt(index)))
                  .after(Integer.toString(earlier.numbers.getInt(index))));
    }
    return "multi-skill project as MiniZinc data";
  }

  private static Values get(TextRows table, Map<String, Values> data, String name, long count) {
    Values values = data.get(name);
    if (values == null) {
      throw table.error(table.rows() - 1, "the multi-skill project has no " + name + "; add it");
    } else if (values.numbers.size() != count) {
      throw table.error(
          values.row,
          name
              + " has "
              + values.numbers.size()
              + " values, but "
              + count
              + " are expected; correct it or the counts");
    }
    return values;
  }

  private static Map<String, Values> assignments(TextRows table) {
    Map<String, Values> data = new HashMap<>();
    StringBuilder statement = new StringBuilder();
    for (int row = 0, first = 0; row < table.rows(); row++) {
      int at = row;
      String[] parts =
          IntStream.range(0, table.width(row))
              .mapToObj(column -> table.text(at, column))
              .collect(Collectors.joining(" "))
              .split("%", 2)[0]
              .split(";", -1);
      for (int i = 0; i < parts.length; i++) {
        first = statement.isEmpty() ? row : first;
        statement.append(parts[i].isBlank() ? "" : parts[i] + " ");
        if (!statement.isEmpty() && (i + 1 < parts.length || row + 1 == table.rows())) {
          add(table, first, statement.toString().split("=", 2), data);
          statement.setLength(0);
        }
      }
    }
    return data;
  }

  private static void add(TextRows table, int row, String[] sides, Map<String, Values> data) {
    String name = sides[0].strip();
    if (DERIVED.contains(name)) {
      return;
    } else if (sides.length < 2 || !READ.contains(name) || data.containsKey(name)) {
      throw table.error(
          row,
          table.quoted(row, 0)
              + " is given twice, or is no part of a multi-skill project; remove it, or state the problem as JSON");
    }
    Values values = new Values(row, new IntArrayList());
    for (Matcher word = WORD.matcher(sides[1]); word.find(); ) {
      String text =
          word.group().equals("true") ? "1" : word.group().equals("false") ? "0" : word.group();
      if (text.length() > 9 || !text.chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
        throw table.error(
            row,
            name
                + " has a value that is no whole number of up to nine digits, or lacks its semicolon; correct it");
      }
      values.numbers.add(Integer.parseInt(text));
    }
    data.put(name, values);
  }
}
