package dev.takt.io.mapping;

import dev.takt.io.cells.Measure;
import dev.takt.io.cells.NumberNotation;
import dev.takt.io.cells.TimeUnit;
import dev.takt.io.cells.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a heading says. It has a role only if each of its words and signs is accounted for: as that
 * role's name, as a unit that the role can have, or as adding nothing. Any other heading is
 * unknown, as a stage's name is, or unclear if something in it points to a meaning.
 *
 * @param words those that are left without the unit and any brackets
 * @param series the role without its number, as for 'time 2' or 'alternative machine'
 * @param hints the roles that its words suggest, the likeliest first
 * @param hasRest whether it has signs, or words in brackets, that may be a unit that Takt lacks
 */
public record Heading(
    List<String> words, Role role, Role series, List<Role> hints, Measure unit, boolean hasRest) {
  private static final Pattern BRACKETS = Pattern.compile("[(\\[{]([^)\\]}]*)[)\\]}]");
  private static final Pattern SIGNS =
      Pattern.compile("[×÷=<>±≤≥^‰Δ∆Σ]|(?<!\\d ?)°|\\+(?! ?\\p{L})");
  private static final Pattern JOINED = Pattern.compile("(.{2,}?)(id|no|nr|number|code|name)");
  private static final Pattern NEAR_MISS =
      Pattern.compile(
          "(total|due|release|deadline|setup|priority).*|.*(total|(?<!up|li)dates?|deadline|number)");
  private static final Pattern NUMBERED_JOB =
      Pattern.compile("(j|job|order|task|part|работа|задание|заказ)\\d+");
  private static final Pattern NUMBERED_STAGE =
      Pattern.compile("(m|s|mc|machine|stage|station|step|op|этап|станок)\\d+");
  private static final Pattern PROCESS =
      Pattern.compile(
          ".*(ing|tion|ung)|.*(dry|bake|cure|oven|furnace|kiln|cool|heat|anneal|test|paint|coat|weld|mill|drill|grind|pack|assembl|finish|polish|print|bind|press|mold|mould|colo).*|cut|saw|die|turn|lathe|wash|ship|route|qc|qa");
  private static final int LONGEST_UNIT = 5;

  /** On a sheet of jobs or operations. */
  public static Heading of(String text) {
    return of(text, SheetKind.OPERATIONS);
  }

  public static Heading of(String text, SheetKind kind) {
    String start =
        Normalizer.normalize(text.substring(0, Math.min(text.length(), 200)), Normalizer.Form.NFKC);
    String outside = BRACKETS.matcher(start).replaceAll(" ").strip();
    List<String> all = wordsOutside(outside, kind);
    int end = startOfUnit(all, kind);
    List<String> words = end == 0 ? all : all.subList(0, end);
    List<String> units = new ArrayList<>(List.of(String.join(" ", all.subList(end, all.size()))));
    Measure tail = Objects.requireNonNullElse(Measure.of(units.get(0)), Measure.NONE);
    Role named =
        end == 0 && tail.isTime() ? Vocabulary.headed("duration", kind) : roleOf(words, kind);
    Role series =
        named.is(Role.UNKNOWN)
            ? roleOf(words.stream().filter(Heading::isNoOrdinal).toList(), kind)
            : named;
    Holds holds = Vocabulary.of(series, kind).holds();
    // Only beside a length is 'm' a metre.
    boolean hasMinutes = (holds.isTime() || named.is(Role.UNKNOWN)) && !words.contains("length");
    String rest =
        readBrackets(
            hasMinutes ? start.replaceAll("([(\\[])m([)\\]])", "$1min$2") : start,
            series,
            kind,
            units);
    String stated = String.join(" ", units).strip();
    Measure unit = stated.isEmpty() ? Measure.NONE : holds.unit(stated);
    boolean hasRest = unit == null || SIGNS.matcher(outside + " " + rest).find() || mayBeUnit(rest);
    unit = unit == null ? Measure.NONE : unit;
    if (series.is(Role.PREDECESSORS, Role.SUCCESSORS, Role.IGNORE)) {
      named = series;
    } else if (named.is(Role.DURATION)
        ? unit.isByAmount()
        : named.is(Role.UNKNOWN) && unit.isRate() && words.contains("rate")) {
      named = Role.TIME_PER_PIECE;
    }
    // 'Pieces per hour' is a rate of work, and 'cans per hour' may be one.
    boolean isOdd =
        hasRest || (tail.isRate() && !tail.countsPieces() && Measure.of(all.get(end)) == null);
    List<Role> hints =
        new ArrayList<>(
            Vocabulary.hinted(Stream.concat(words.stream(), words(rest).stream()).toList()));
    if (named.is(Role.UNKNOWN)) {
      boolean isNearMiss = !hints.isEmpty() || NEAR_MISS.matcher(String.join("", words)).matches();
      Role role = isOdd || isNearMiss || !Holds.WORK.takes(unit) ? Role.UNCLEAR : named;
      return new Heading(words, role, isOdd ? Role.UNCLEAR : series, hints, unit, hasRest);
    } else if (named.is(Role.IGNORE, Role.TOTAL, Role.PRIORITY)
        || (!isOdd && rest.isEmpty() && holds.takes(unit))) {
      return new Heading(words, named, named, hints, unit, false);
    }
    hints.add(0, named);
    return new Heading(words, Role.UNCLEAR, Role.UNCLEAR, hints, unit, hasRest);
  }

  private static List<String> wordsOutside(String text, SheetKind kind) {
    List<String> all = new ArrayList<>(words(text));
    // A sign before the first heading may only mark the line as a comment.
    if (text.matches("#.*\\p{L}.*") && roleOf(all, kind).is(Role.UNKNOWN)) {
      all.remove(0);
    }
    // 'Time / min' is in minutes, as scientists write it.
    int stroke = all.size() - 2;
    if (stroke > 0
        && text.contains("/")
        && all.get(stroke).equals("per")
        && TimeUnit.named(all.get(stroke + 1)) != null) {
      List<String> stem = all.subList(0, stroke);
      if (Vocabulary.of(roleOf(stem, kind), kind).holds().isTime()
          || soundsLikeStage(String.join("", stem))) {
        all.remove(stroke);
      }
    }
    return all;
  }

  /** Adds the units that stand in brackets, and returns what else they say. */
  private static String readBrackets(String text, Role role, SheetKind kind, List<String> units) {
    Holds holds = Vocabulary.of(role, kind).holds();
    List<String> rest = new ArrayList<>();
    for (MatchResult brackets : BRACKETS.matcher(text).results().toList()) {
      String inside = brackets.group(1);
      boolean isAside = addsNothing(inside, role, kind);
      Measure unit = isAside ? Measure.of(inside) : holds.unit(inside);
      // Under a name, 'units' are as often what is made as units of time.
      if (inside.matches("(?i)units?") && holds == Holds.ANY) {
        rest.add(inside);
      } else if (unit != null && (holds.takes(unit) || !isAside)) {
        // The time comes before what it is for, as in 'time per piece (min)'.
        units.add(unit.isByAmount() ? units.size() : 0, inside);
      } else if (!isAside) {
        rest.add(inside);
      }
    }
    return String.join(" ", rest);
  }

  private static boolean mayBeUnit(String text) {
    return text.matches("(?is)(.*\\P{L})?x?\\d.*")
        || words(text).stream()
            .anyMatch(word -> word.matches("per|percent") || TimeUnit.named(word) != null);
  }

  private static List<String> words(String text) {
    return Words.split(
        text.replace("/", " per ")
            .replace("%", " percent ")
            .replace("#", " no ")
            .replaceAll("\\p{Sc}", " money "));
  }

  /** A unit may end the heading, or be all of it. */
  private static int startOfUnit(List<String> words, SheetKind kind) {
    if (roleOf(words, kind).is(Role.UNKNOWN, Role.DURATION, Role.TIME)) {
      for (int from = Math.max(0, words.size() - LONGEST_UNIT); from < words.size(); from++) {
        if (isUnit(words.subList(from, words.size()), roleOf(words.subList(0, from), kind), kind)) {
          return from;
        }
      }
    }
    return words.size();
  }

  private static boolean isUnit(List<String> words, Role stem, SheetKind kind) {
    Measure unit = Measure.of(String.join(" ", words));
    String first = words.get(0);
    // In 'cost per hour' the first word is a heading, and not what a rate counts.
    if (unit == null
        || (!unit.isTime() && unit.kind().isEmpty())
        || (!roleOf(List.of(first), kind).is(Role.UNKNOWN) && Measure.of(first) == null)) {
      return false;
    } else if (!stem.is(Role.UNKNOWN) && Vocabulary.of(stem, kind).holds().takes(unit)) {
      return true;
    }
    // These are names: 'oven S', 'press 200 t', 'wash parts' and 'cut/trim'.
    boolean isName =
        unit.isByAmount()
            ? unit.time() == null && Measure.of(words.get(words.size() - 1)) == null
            : String.join("", words).matches(".|\\d.*");
    return !isName
        && (unit.isTime() || !(unit.countsPieces() || unit.kind().equals(Measure.BATCHES)));
  }

  /** Whether words in brackets only repeat the role, or say how to fill the column in. */
  private static boolean addsNothing(String text, Role role, SheetKind kind) {
    List<String> words = Words.split(text);
    return (!role.is(Role.UNKNOWN)
            && (roleOf(words, kind).equals(role) || Words.isIn("aside." + role, text)))
        || (!text.contains("%") && Words.list("aside").containsAll(words));
  }

  private static boolean isNoOrdinal(String word) {
    return NumberNotation.whole(word) < 0
        && !Words.isIn("ordinal", word)
        && !Words.isIn("alternative", word);
  }

  /** Looks past words that add nothing, as in 'planned duration' or 'machine id'. */
  private static Role roleOf(List<String> words, SheetKind kind) {
    String key = String.join("", words);
    Role role = Vocabulary.headed(key, kind);
    if (!role.is(Role.UNKNOWN) || words.isEmpty()) {
      return role;
    } else if (words.size() == 1) {
      Matcher joined = JOINED.matcher(key);
      return joined.matches() ? roleOf(List.of(joined.group(1), joined.group(2)), kind) : role;
    }
    String last = words.get(words.size() - 1);
    List<String> stem = words.subList(0, words.size() - 1);
    if (Words.isIn("after", last)
        || (Words.isIn("linked", last)
            && stem.get(stem.size() - 1).matches("predecessor|successor"))) {
      return roleOf(stem, kind);
    } else if (Words.isIn("numbering", last) || Words.isIn("naming", last)) {
      role = numbered(roleOf(stem, kind), last);
    }
    if (role.is(Role.UNKNOWN) && words.get(0).matches("id|no|nr|num") && !last.endsWith("s")) {
      role = numbered(roleOf(words.subList(1, words.size()), kind), words.get(0));
    }
    return role.is(Role.UNKNOWN) && Words.isIn("before", words.get(0))
        ? roleOf(words.subList(1, words.size()), kind)
        : role;
  }

  /** The role of a heading such as 'job no', 'operation sequence' or 'step name'. */
  private static Role numbered(Role stem, String last) {
    boolean orders = last.matches("seq|sequence|order");
    if (stem.is(Role.JOB)) {
      return orders ? Role.STEP : last.startsWith("name") ? stem : Role.ID;
    } else if (stem.is(Role.OPERATION, Role.STEP)) {
      return Words.isIn("numbering", last)
          ? Role.STEP
          : last.startsWith("name") ? Role.OPERATION : stem;
    }
    boolean hasNames =
        stem.is(
            Role.STAGE,
            Role.MACHINE,
            Role.OUTLINE,
            Role.RESOURCE,
            Role.FAMILY,
            Role.KIND,
            Role.CUSTOMER,
            Role.PREDECESSORS,
            Role.SUCCESSORS,
            Role.IGNORE);
    return hasNames && !orders ? stem : Role.UNKNOWN;
  }

  /**
   * The two roles in a matrix's corner that names both axes, as 'Job/Machine' does, or else none.
   */
  public static List<Role> axes(String text) {
    String[] parts = BRACKETS.matcher(text).replaceAll("").split("[/\\\\]", 3);
    List<Role> roles =
        parts.length == 2 ? List.of(of(parts[0]).role, of(parts[1]).role) : List.of();
    List<Role> places = List.of(Role.MACHINE, Role.STAGE, Role.OPERATION, Role.STEP);
    return roles.contains(Role.JOB) && !Collections.disjoint(roles, places) ? roles : List.of();
  }

  /** The role of a row's label such as 'Total (min)', by exactly its stem. */
  public static Role ofLabel(String label) {
    return Vocabulary.headed(stem(label), SheetKind.OPERATIONS);
  }

  /** The key of a label's words before any bracket. Empty if it ends in a number, as names do. */
  public static String stem(String label) {
    if (label.isEmpty() || Character.isDigit(label.charAt(label.length() - 1))) {
      return "";
    }
    return Words.key(label.indexOf('(') > 0 ? label.substring(0, label.indexOf('(')) : label);
  }

  /** The first of the names that a heading is, but for its spelling and a unit. */
  public static Optional<String> among(String heading, Collection<String> names) {
    List<String> keys = List.of(Words.key(heading), of(heading).key());
    return names.stream().filter(name -> keys.contains(Words.key(name))).findFirst();
  }

  public String key() {
    return String.join("", words);
  }

  /** Takes words with blanks between them. */
  public boolean hasWord(String choices) {
    return !Collections.disjoint(words, Arrays.asList(choices.split(" ", -1)));
  }

  public boolean hasWordIn(String list) {
    return !Collections.disjoint(words, Words.list(list));
  }

  public boolean isNumberedJob() {
    return NUMBERED_JOB.matcher(key()).matches();
  }

  public boolean isNumberedStage() {
    return NUMBERED_STAGE.matcher(key()).matches();
  }

  /** Whether it is a common name for a step of production. */
  public boolean soundsLikeStage() {
    return soundsLikeStage(key());
  }

  private static boolean soundsLikeStage(String key) {
    return NUMBERED_STAGE.matcher(key).matches() || PROCESS.matcher(key).matches();
  }
}
