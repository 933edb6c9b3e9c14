package dev.takt.io.json;

import dev.takt.factory.Break;
import dev.takt.factory.Clock;
import dev.takt.factory.Shift;
import dev.takt.io.Dates;
import dev.takt.io.FactoryOptions;
import dev.takt.io.Source;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a problem file says of the whole factory, and its stages and jobs refer to: the clock, the
 * resources and the materials. They may stand anywhere in the file, so they get passes of their own
 * when first needed.
 */
final class JsonSite {
  private final Source source;
  private final FactoryOptions options;
  private final ProblemBuilder builder;
  private @Nullable Clock clock;
  private boolean loaded;

  JsonSite(Source source, FactoryOptions options, ProblemBuilder builder) {
    this.source = source;
    this.options = options;
    this.builder = builder;
  }

  void load() throws IOException {
    if (loaded) {
      return;
    }
    loaded = true;
    boolean supplies = false;
    try (JsonIn in = new JsonIn(source)) {
      in.begin();
      while (in.nextKey()) {
        supplies |= in.key().equals("resources") || in.key().equals("materials");
        if (in.key().equals("clock") && !in.isNull()) {
          clock = readClock(in);
        } else {
          in.skip();
        }
      }
    }
    clock = options.clock(clock);
    Optional.ofNullable(clock).ifPresent(builder::clock);
    if (supplies) {
      JsonSupplies.read(source, this, builder);
    }
  }

  /** A point in time: a number, or a date that is its day's start or end. */
  Number point(JsonIn in, boolean endOfDay) throws IOException {
    if (!in.isText()) {
      return in.number();
    }
    String text = in.name();
    load();
    if (clock == null && Dates.parse(text, endOfDay) == null) {
      return in.number();
    }
    LocalDateTime point = in.located(() -> Dates.require(text, endOfDay, "\"" + in.key() + "\""));
    try {
      return requireClock(in, "\"" + in.key() + "\" is a date").time(point);
    } catch (ArithmeticException e) {
      throw in.error("\"" + in.key() + "\" has too many digits; round it to the second");
    }
  }

  List<Shift> readShifts(JsonIn in) throws IOException {
    load();
    int line = in.line();
    List<Shift> shifts = in.list(() -> readShift(in));
    if (clock == null && !shifts.isEmpty()) {
      throw needsClock("there are shifts").at("line " + line);
    }
    return shifts;
  }

  LocalDate readHoliday(JsonIn in) throws IOException {
    load();
    LocalDate day = readDate(in, "the holiday", ", or use a break for part of a day");
    requireClock(in, "a holiday is a date");
    return day;
  }

  /** An empty list would cover no machine, which nobody means. */
  static List<String> readMachines(JsonIn in) throws IOException {
    List<String> names = in.names();
    if (names.isEmpty()) {
      throw in.error("\"machines\" is empty; name at least one, or leave it out");
    }
    return names;
  }

  private Clock requireClock(JsonIn in, String subject) {
    if (clock == null) {
      throw needsClock(subject).at("line " + in.line());
    }
    return clock;
  }

  private static InputException needsClock(String subject) {
    return new InputException(
        subject
            + ", but the problem has no clock; add one such as \"clock\": {\"start\": \"2027-01-04T06:00\", \"unit\": \"minutes\"}");
  }

  private static Clock readClock(JsonIn in) throws IOException {
    in.object("the clock");
    LocalDateTime start = null;
    Clock.Unit unit = null;
    while (in.nextKey()) {
      if (!in.key().equals("start") && !in.key().equals("unit")) {
        throw in.unknownKey("start, unit");
      }
      String text = in.name();
      if (in.key().equals("start")) {
        start = in.located(() -> Dates.require(text, false, "the clock's start"));
      } else {
        unit = in.located(() -> Dates.unit(text));
      }
    }
    return new Clock(
        in.required(start, "the clock", "start"), in.required(unit, "the clock", "unit"));
  }

  Break readBreak(JsonIn in) throws IOException {
    in.object("a break");
    Number from = null;
    Number to = null;
    List<String> machines = List.of();
    while (in.nextKeyExceptNull("machines")) {
      switch (in.key()) {
        case "from" -> from = point(in, false);
        case "to" -> to = point(in, true);
        case "machines" -> machines = readMachines(in);
        default -> throw in.unknownKey("from, to, machines");
      }
    }
    return new Break(
        in.required(from, "the break", "from"), in.required(to, "the break", "to"), machines);
  }

  private static LocalDate readDate(JsonIn in, String what, String otherwise) throws IOException {
    String text = in.name();
    LocalDateTime day = Dates.parse(text, false);
    if (day == null || text.strip().length() > 10) {
      throw in.error(what + " '" + text + "' is not a date; write it as 2027-01-06" + otherwise);
    }
    return day.toLocalDate();
  }

  private static Shift readShift(JsonIn in) throws IOException {
    in.object("a shift");
    Set<DayOfWeek> days = null;
    Set<LocalDate> dates = null;
    LocalTime from = null;
    LocalTime to = null;
    List<String> machines = List.of();
    while (in.nextKeyExceptNull("days", "dates", "machines")) {
      switch (in.key()) {
        case "days" -> days = new HashSet<>(in.list(() -> readDay(in)));
        case "dates" -> dates = new HashSet<>(in.list(() -> readDate(in, "the shift's day", "")));
        case "from" -> from = readTimeOfDay(in, false);
        case "to" -> to = readTimeOfDay(in, true);
        case "machines" -> machines = readMachines(in);
        default -> throw in.unknownKey("days, dates, from, to, machines");
      }
    }
    return new Shift(
        days != null ? days : dates == null ? EnumSet.allOf(DayOfWeek.class) : Set.of(),
        in.required(from, "the shift", "from"),
        in.required(to, "the shift", "to"),
        machines,
        dates == null ? Set.of() : dates);
  }

  private static DayOfWeek readDay(JsonIn in) throws IOException {
    String name = in.name().strip();
    for (DayOfWeek day : DayOfWeek.values()) {
      if (name.equalsIgnoreCase(day.name()) || name.equalsIgnoreCase(day.name().substring(0, 3))) {
        return day;
      }
    }
    throw in.error("unknown day '" + name + "'; use mon, tue, wed, thu, fri, sat or sun");
  }

  private static LocalTime readTimeOfDay(JsonIn in, boolean isEnd) throws IOException {
    String text = in.name().strip();
    try {
      return isEnd && text.matches("24:00(:00)?")
          ? LocalTime.MIDNIGHT
          : LocalTime.parse(text.matches("\\d:.*") ? "0" + text : text);
    } catch (DateTimeParseException e) {
      throw in.error(
          "\""
              + in.key()
              + "\" is '"
              + text
              + "', which is not a time of day; write it as \"06:00\"");
    }
  }
}
