package dev.takt.research.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.takt.io.ReadOptions;
import dev.takt.io.Source;
import dev.takt.io.cells.NumberNotation;
import dev.takt.io.cells.Sheet;
import dev.takt.io.text.Taillard;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Published values by instance. Only a study's figures use them, and never a method. */
public final class BestKnown {
  /** The makespans of Taillard's flow shops, for those problems and no others. */
  public static final BestKnown BUILT_IN = new BestKnown(null);

  private static final int TITLE_ROWS = 20;

  private final @Nullable Map<String, Value> table;

  /** The best objective that is known for an instance, and perhaps a lower bound. */
  public record Value(BigDecimal best, @Nullable BigDecimal lowerBound) implements Serializable {
    boolean isBeatenBy(@Nullable BigDecimal objective) {
      return objective != null && compare(objective, best) < 0;
    }

    /** Why the table and what was found cannot both be right, or null. */
    @Nullable String conflict(Row row) {
      if (row.outcome() == Row.Outcome.INFEASIBLE) {
        return "it is proven infeasible, but has the best-known value " + best.toPlainString();
      } else if (row.bound() != null && compare(row.bound(), best) > 0) {
        return "the lower bound %s is above the best-known value %s"
            .formatted(row.bound().toPlainString(), best.toPlainString());
      } else if (lowerBound != null && row.best() != null && compare(row.best(), lowerBound) < 0) {
        return "a checked schedule of %s is below the table's lower bound %s"
            .formatted(row.best().toPlainString(), lowerBound.toPlainString());
      }
      return null;
    }

    /** A published value with decimals may be rounded. */
    private static int compare(BigDecimal ours, BigDecimal published) {
      int scale = published.scale();
      return (scale > 0 ? ours.setScale(scale, RoundingMode.HALF_UP) : ours).compareTo(published);
    }
  }

  private BestKnown(@Nullable Map<String, Value> table) {
    this.table = table;
  }

  /** Reads a sheet with the columns instance, best_known and perhaps lower_bound. */
  public static BestKnown read(Source source) {
    try {
      List<Sheet> sheets = Sheet.all(source);
      List<Sheet.Row> rows = new ArrayList<>();
      if (!sheets.isEmpty()) {
        sheets.get(0).forEach(row -> row.isComment() || row.filled() == 0 || rows.add(row));
      }
      List<Sheet.Row> table = rows.stream().dropWhile(row -> !isHeader(row)).toList();
      if (table.isEmpty()) {
        throw new InputException(
            "a header must name the columns instance and best_known, and may name lower_bound");
      }
      return new BestKnown(
          values(
              headings(table.get(0)),
              table.subList(1, table.size()),
              new NumberNotation(sheets.get(0), null)));
    } catch (IOException e) {
      throw source.failure(e);
    } catch (InputException e) {
      throw e.at(source.name());
    }
  }

  /** Whether a file among a folder's problems is such a table. */
  static boolean isTable(String file) {
    if (!file.toLowerCase(Locale.ROOT).endsWith(".csv")) {
      return false;
    }
    List<Sheet.Row> top = new ArrayList<>();
    try {
      for (Sheet sheet : Sheet.all(Source.of(file, InputStream.nullInputStream()))) {
        sheet.forEach(row -> top.add(row) && top.size() < TITLE_ROWS);
      }
    } catch (IOException | InputException e) {
      // Reading it as a problem says what is wrong.
      return false;
    }
    return top.stream().anyMatch(BestKnown::isHeader);
  }

  private static boolean isHeader(Sheet.Row row) {
    return headings(row).containsAll(List.of("instance", "bestknown"));
  }

  private static List<String> headings(Sheet.Row row) {
    return row.cells().stream()
        .map(cell -> cell.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", ""))
        .toList();
  }

  private static Map<String, Value> values(
      List<String> header, List<Sheet.Row> rows, NumberNotation notation) {
    int best = header.indexOf("bestknown");
    int lower = header.indexOf("lowerbound");
    for (Sheet.Row row : rows) {
      notation.observe(row.cell(best));
      notation.observe(row.cell(lower));
    }
    Map<String, Value> values = new HashMap<>();
    for (Sheet.Row row : rows) {
      String name = row.cell(header.indexOf("instance"));
      BigDecimal known = number(row, best, notation, "best_known");
      BigDecimal bound = number(row, lower, notation, "lower_bound");
      if (known == null) {
        continue;
      } else if (name.isEmpty()) {
        throw row.error("the value has no instance; name it, or delete the row");
      } else if (bound != null && bound.compareTo(known) > 0) {
        throw row.error("lower_bound is above best_known; correct one of them");
      }
      Value other = values.put(key(name), new Value(known, bound));
      if (other != null && other.best.compareTo(known) != 0) {
        throw row.error("'%s' has a second value; keep one row for each instance", name);
      }
    }
    return values;
  }

  private static @Nullable BigDecimal number(
      Sheet.Row row, int column, NumberNotation notation, String what) {
    String cell = row.cell(column);
    return NumberNotation.isBlank(cell) || cell.equalsIgnoreCase("infeasible")
        ? null
        : new BigDecimal(notation.number(row, cell, () -> what).toString());
  }

  private static String key(String name) {
    return name.replace('\\', '/').toLowerCase(Locale.ROOT);
  }

  /** Whether the user gave it. */
  public boolean isGiven() {
    return table != null;
  }

  /** A table may name a file by any end of its path, with or without the extension. */
  @Nullable Value of(String path, Problem problem) {
    for (String name = key(path); ; name = name.substring(name.indexOf('/') + 1)) {
      String stem = name.replaceFirst("\\.[^./]*$", "");
      Value value =
          table == null
              ? taillard(Taillard.number(stem), problem)
              : table.getOrDefault(name, table.get(stem));
      if (value != null || !name.contains("/")) {
        return value;
      }
    }
  }

  private static @Nullable Value taillard(int number, Problem problem) {
    if (number == 0
        || !isSame(Taillard.generate(number, ReadOptions.NONE).build(), problem.firstStep())) {
      return null;
    }
    try (InputStream in =
        Objects.requireNonNull(BestKnown.class.getResourceAsStream("taillard.txt"))) {
      return new Value(
          new BigDecimal(new String(in.readAllBytes(), UTF_8).split("\\s+", -1)[number - 1]), null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isSame(Problem shop, Problem problem) {
    return shop.features().equals(problem.features())
        && shop.jobs() == problem.jobs()
        && shop.operations() == problem.operations()
        && shop.time(1).compareTo(problem.time(1)) == 0
        && IntStream.range(0, shop.operations())
            .allMatch(
                op -> shop.stage(op) == problem.stage(op) && shop.work(op) == problem.work(op));
  }
}
