package dev.takt.solver;

import dev.takt.problem.InputException;
import dev.takt.search.Method;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A method's numeric parameters with their ranges. Immutable. */
public final class Parameters {
  /** No parameters. */
  public static final Parameters NONE = new Parameters(Map.of());

  private record Entry(double value, double least, double most, boolean whole) {}

  private final Map<String, Entry> entries;

  private Parameters(Map<String, Entry> entries) {
    this.entries = entries;
  }

  /** Gives the method the settings in {@code METHOD:NAME=VALUE:...}. */
  public static Method applied(Method method, String text) {
    String[] parts = text.strip().split(":", -1);
    Method result = method;
    for (int i = 1; i < parts.length; i++) {
      String[] setting = parts[i].split("=", 2);
      if (setting.length < 2) {
        throw new InputException(
            "'" + parts[i] + "' in '" + text + "' has no value; write METHOD:NAME=VALUE");
      }
      result = result.with(setting[0].strip(), setting[1]);
    }
    return result;
  }

  /** Adds a parameter that takes whole numbers. */
  public Parameters whole(String name, int value, int least, int most) {
    return put(name, new Entry(value, least, most, true));
  }

  /** Adds a parameter that takes any number in a range. */
  public Parameters real(String name, double value, double least, double most) {
    return put(name, new Entry(value, least, most, false));
  }

  /** The value of a parameter. */
  public double get(String name) {
    return entry(name).value;
  }

  /** The value of a whole parameter. */
  public int getInt(String name) {
    return (int) get(name);
  }

  /** Returns these parameters with one value changed, after checking it. */
  public Parameters with(String name, String text) {
    Entry old = entry(name);
    double value;
    try {
      value = new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (!(value >= old.least && value <= old.most) || (old.whole && value != Math.rint(value))) {
      throw new InputException(
          "the parameter %s cannot be '%s'; give a %snumber from %s to %s"
              .formatted(name, text, old.whole ? "whole " : "", text(old.least), text(old.most)));
    }
    return put(name, new Entry(value, old.least, old.most, old.whole));
  }

  /** Names and values, in the order of their definition. */
  Map<String, String> asText() {
    Map<String, String> values = new LinkedHashMap<>();
    entries.forEach((name, entry) -> values.put(name, text(entry.value)));
    return Collections.unmodifiableMap(values);
  }

  private Entry entry(String name) {
    Entry entry = entries.get(name);
    if (entry == null) {
      throw new InputException(
          "there is no parameter '"
              + name
              + "'; "
              + (entries.isEmpty() ? "this method has none" : "use one of " + entries.keySet()));
    }
    return entry;
  }

  private Parameters put(String name, Entry entry) {
    Map<String, Entry> more = new LinkedHashMap<>(entries);
    more.put(name, entry);
    return new Parameters(more);
  }

  private static String text(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
