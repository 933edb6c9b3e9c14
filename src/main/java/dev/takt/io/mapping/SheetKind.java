package dev.takt.io.mapping;

import dev.takt.io.cells.Words;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a sheet of a workbook holds. */
public enum SheetKind {
  OPERATIONS,
  /** The machine of each step, beside a sheet of times. */
  ROUTES,
  TIMES,
  JOBS,
  MACHINES,
  SETUPS,
  SHIFTS,
  DOWNTIME,
  HOLIDAYS,
  RESOURCES,
  MATERIALS,
  DELIVERIES,
  SETTINGS,
  IGNORE;

  /** The kind that a sheet's name stands for, or null. */
  public static @Nullable SheetKind named(String name) {
    return Stream.of(values())
        .filter(
            kind -> Words.key(name).equals(kind.toString()) || Words.isIn("sheet." + kind, name))
        .findFirst()
        .orElse(null);
  }

  /** Whether it is about the shop rather than the work. */
  public boolean isSite() {
    return compareTo(MACHINES) >= 0 && this != IGNORE;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
