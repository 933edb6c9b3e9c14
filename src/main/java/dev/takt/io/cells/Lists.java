package dev.takt.io.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a cell lists several things: links, a route, machines or resources. A name is never split.
 */
public final class Lists {
  /** The word between choices, as part of a pattern. */
  public static final String OR_WORD = "(?:or|oder|ou|или)";

  /** Between machines: what is surely a choice, and what may be one. */
  public static final Pattern OR = Pattern.compile("(?i)\\s*\\|\\s*|\\s+" + OR_WORD + "\\s+");

  public static final Pattern ANY = Pattern.compile("(?i)\\s*[|,;/\n]\\s*|\\s+" + OR_WORD + "\\s+");

  /** Between two times of day, as in 6:00-14:00. */
  public static final Pattern UNTIL =
      Pattern.compile("(?i)(?<=[\\dm]) ?(?:[-\\u2013]|to|bis) ?(?=\\d)");

  public static final Pattern BLANKS = Pattern.compile("\\s+");
  public static final Pattern ARROWS = Pattern.compile("\\s*(?:-+>|=>|[>→,;])\\s*");

  /** As planning tools write a link: 3FS+2 days, or 3-FS=P2D, is two days after task 3 ends. */
  public static final Pattern TYPED_LINK =
      Pattern.compile("(?i)(.{1,200}?)[ -]?(FS|SS|FF|SF|EA) ?(?:([-+=>]) ?([-\\dP].*))?");

  private static final Pattern BETWEEN_LINKS = Pattern.compile("^[\\[({]|[,;|\n]|[\\])}]$");
  private static final Pattern AROUND_LINK = Pattern.compile("^['\"]|['\"]$|(?<=\\d)\\.0+$");

  /** Blanks and the like, a dash between letters, or nothing between capitals, as in 'BC'. */
  private static final List<Pattern> WITHIN_LINKS =
      Stream.of(
              "\\s+and\\s+|\\s*[&+/]\\s*|\\s+",
              "(?<=\\p{L}) ?- ?(?=\\p{L})",
              "(?<=\\p{Lu})(?=\\p{Lu})")
          .map(Pattern::compile)
          .toList();

  private static final Pattern NUMBERED = Pattern.compile("\\p{L}*[ _-]?\\d+");
  private static final Pattern TIMED =
      Pattern.compile(
          "\\G[\\s\\[{]*+(?:\\(['\"]?([^(),'\"]{1,99})['\"]?, *(\\d[^()]{0,20})\\)"
              + "|['\"]?([^\\[(:=,;|>→'\"]{1,99}?)['\"]? *(?:[\\[(](\\d[^\\])]{0,20})[\\])]|[:=] *(\\d[\\d.]{0,20}(?: ?\\p{L}+)?)))"
              + "[\\s\\]}]*+(?:-*>|=>|[→,;|/-])?");

  private Lists() {}

  /** Splits links at commas, semicolons and bars, and further if that gives only names. */
  public static List<String> links(String text, Predicate<String> isName) {
    if (isName.test(text)) {
      return List.of(text);
    }
    List<String> names = new ArrayList<>();
    for (String part : BETWEEN_LINKS.split(text, -1)) {
      String name = Sheet.clean(part);
      name = isName.test(name) ? name : AROUND_LINK.matcher(name).replaceAll("");
      String whole = name;
      if (isName.test(name) || !(Words.saysNothing(name) || name.equals("0"))) {
        Stream<List<String>> ways =
            WITHIN_LINKS.stream().map(between -> List.of(between.split(whole, -1)));
        names.addAll(
            Stream.concat(Stream.of(List.of(name)), ways)
                .filter(words -> words.stream().allMatch(isName))
                .findFirst()
                .orElse(List.of(name)));
      }
    }
    return names;
  }

  /** The job that a link names, without its type and lag. */
  public static String linked(String link, Predicate<String> isName) {
    Matcher typed = TYPED_LINK.matcher(link);
    return !isName.test(link) && typed.matches() && isName.test(typed.group(1))
        ? typed.group(1)
        : link;
  }

  /** Splits a route at arrows or commas, or failing those at dashes, or else at blanks. */
  public static List<String> route(String route, Predicate<String> isName) {
    if (route.isEmpty() || isName.test(route)) {
      return route.isEmpty() ? List.of() : List.of(route);
    }
    String bare = route.replaceAll("^[\\[(]|[\\])]$|'", "");
    Pattern between =
        ARROWS.matcher(bare).find()
            ? ARROWS
            : bare.matches(".*[-–/|].*") ? Pattern.compile("\\s*[-–/|]\\s*") : BLANKS;
    return between.splitAsStream(bare).map(Sheet::clean).toList();
  }

  /**
   * Machines with their times, as in 'M1[4] > M2[6]', 'M1:4, M2:6' or '(0, 4), (1, 6)'; or none.
   */
  public static List<Map.Entry<String, String>> timed(String cell) {
    List<Map.Entry<String, String>> pairs = new ArrayList<>();
    int end = 0;
    for (Matcher pair = TIMED.matcher(cell); pair.find(); end = pair.end()) {
      List<String> parts =
          IntStream.rangeClosed(1, pair.groupCount())
              .mapToObj(pair::group)
              .filter(Objects::nonNull)
              .map(Sheet::clean)
              .toList();
      pairs.add(Map.entry(parts.get(0), parts.get(1)));
    }
    return end == cell.length() ? pairs : List.of();
  }

  /** The different parts of a cell, without any brackets around them all. */
  public static List<String> parts(Pattern between, String cell) {
    if (!cell.isEmpty() && cell.chars().allMatch(Character::isLetterOrDigit)) {
      return List.of(cell);
    }
    String bare =
        cell.matches("[\\[{].*[\\]}]|\\(.*[,;|].*\\)")
            ? cell.substring(1, cell.length() - 1).replaceAll("['\"]", "")
            : cell;
    return between
        .splitAsStream(bare)
        .map(Sheet::clean)
        .filter(part -> !part.isEmpty())
        .distinct()
        .toList();
  }

  /** Splits machines at any separator, or else at blanks if each word is a machine. */
  public static List<String> choices(String cell, Predicate<String> isName) {
    List<String> parts = isName.test(cell) ? List.of(cell) : parts(ANY, cell);
    List<String> words = parts.size() == 1 && !isName.test(cell) ? parts(BLANKS, cell) : parts;
    return words.stream().allMatch(isName) || areNumberedAlike(words) ? words : parts;
  }

  public static boolean isNumbered(String name) {
    return NUMBERED.matcher(name).matches();
  }

  /** Whether they differ only in a number, as M1 and M2 do. */
  public static boolean areNumberedAlike(List<String> names) {
    return names.stream().allMatch(Lists::isNumbered)
        && names.stream().map(name -> name.replaceAll("\\d", "")).distinct().count() == 1;
  }

  /**
   * Whether a later row lies under an earlier one in an outline, by its level or as 1.2 under 1.
   */
  public static boolean isUnder(String later, String earlier, boolean areLevels) {
    return areLevels
        ? NumberNotation.whole(earlier) >= 0
            && NumberNotation.whole(later) > NumberNotation.whole(earlier)
        : later
                .replace(',', '.')
                .startsWith(earlier.replace(',', '.').replaceAll("\\.0?$", "") + ".")
            && !later.equals(earlier);
  }

  /** Splits a cell such as 'setter, crew x2'. */
  public static List<String> resources(String cell, Predicate<String> isName) {
    return isName.test(cell)
        ? List.of(cell)
        : Stream.of(cell.split("[,;+&\n]| (?:and|und|et|и) ", -1))
            .map(Sheet::clean)
            .map(
                part -> isName.test(part) ? part : part.replaceFirst("(?i)^(either|entweder) ", ""))
            .filter(part -> !Words.saysNothing(part))
            // One letter may be an initial.
            .filter(part -> isName.test(part) || part.length() == 1 || !Words.isIn("no", part))
            .toList();
  }
}
