package dev.takt.io.text;

import dev.takt.io.ReadOptions;
import dev.takt.io.Source;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a text file in the layout that {@code --layout} names, or that its content fits best. */
public final class TextReader {
  /** With so many values, a table of a common layout is not worth trying as a rarer one. */
  private static final int LARGE = 1_000_000;

  private TextReader() {}

  public static String read(
      Source source, ReadOptions options, ProblemBuilder builder, Consumer<String> assumed)
      throws IOException {
    String option = options.sheet().layout();
    Layouts named = option == null ? null : Layouts.named(option);
    TextRows whole = TextRows.read(source, assumed);
    if (whole.rows() == 0) {
      throw new InputException("holds only comments; add the problem's numbers");
    }
    List<TextRows> instances;
    if (option != null && named == Layouts.WEIGHTED_TARDINESS) {
      instances = WeightedJobs.instances(whole, option);
    } else {
      instances =
          ProjectSections.holds(whole) || SkillData.holds(whole) || PrintedTable.holds(whole)
              ? List.of(whole)
              : Captions.instances(whole);
    }
    int index = options.choose(instances.stream().map(TextRows::name).toList());
    TextRows table = instances.get(index);
    int dates = DueDates.section(table);
    TextRows shop = dates > 0 ? table.slice(0, dates) : table;
    String description =
        named == null
            ? readBest(shop, Layouts.ofExtension(source.name()), options, builder)
            : readNamed(shop, named, options, builder);
    if (dates > 0) {
      description += DueDates.readSection(table, dates, builder);
    }
    String name = table.name().isEmpty() ? "" : " (" + table.name() + ")";
    return instances.size() == 1
        ? description
        : description + ", instance " + (index + 1) + " of " + instances.size() + name;
  }

  /** Refuses {@code --layout} for a file of another kind. */
  public static void refuseLayout(ReadOptions options, String kind) {
    if (options.sheet().layout() != null) {
      throw new InputException(
          "is "
              + kind
              + ", and --layout is for numbers with blanks between them; leave --layout out");
    }
  }

  private static String readNamed(
      TextRows table, Layouts layout, ReadOptions options, ProblemBuilder builder) {
    try {
      layout.requireHeader(table, options);
      return layout.read(table, options, builder);
    } catch (InputException e) {
      List<Layouts> rare =
          layout.fit(table, options) >= Layout.RARE
              ? List.of()
              : Stream.of(Layouts.values())
                  .filter(other -> other.fit(table, options) == Layout.RARE)
                  .toList();
      throw rare.isEmpty() ? e : new InputException(e.getMessage() + "; or give " + advice(rare));
    }
  }

  private static String readBest(
      TextRows table, @Nullable Layouts byExtension, ReadOptions options, ProblemBuilder builder) {
    Map<Layouts, Integer> fits = new EnumMap<>(Layouts.class);
    for (Layouts layout : Layouts.values()) {
      fits.put(layout, layout.fit(table, options));
      if (layout == Layouts.BARE && table.values() > LARGE && fits.containsValue(Layout.FIRM)) {
        break;
      }
    }
    // Shops with workers have the same extension as those without.
    if (byExtension != null
        && Collections.max(fits.values()) != Layout.RARE
        && fits.getOrDefault(byExtension, Layout.NO_HEADER) != Layout.NO_HEADER) {
      // A damaged file of that kind must not pass as another by chance.
      fits.computeIfPresent(
          byExtension, (layout, fit) -> fit >= Layout.EXACT ? Layout.NAMED : Layout.TOLD);
    }
    int top = Collections.max(fits.values());
    List<Layouts> ties = atLeast(top, fits);
    // Among loose fits, the bare matrix asks.
    Layouts best = top == Layout.LOOSE && ties.contains(Layouts.BARE) ? Layouts.BARE : ties.get(0);
    if (top == Layout.NAMED) {
      return best.read(table, options, builder);
    }
    if (top >= Layout.EXACT && ties.size() > 1) {
      throw table.error(
          0, "the numbers fit several layouts; give " + advice(atLeast(Layout.EXACT, fits)));
    }
    fits.remove(best);
    fits.remove(Layouts.BARE);
    try {
      List<Layouts> others = atLeast(Layout.EXACT, fits);
      return best.read(table, options, builder)
          + (others.isEmpty() ? "" : " (or give " + advice(others) + ")");
    } catch (InputException e) {
      List<Layouts> others = atLeast(Layout.LOOSE, fits);
      throw others.isEmpty()
          ? e
          : new InputException(e.getMessage() + "; or give " + advice(others));
    }
  }

  private static List<Layouts> atLeast(int fit, Map<Layouts, Integer> fits) {
    return fits.entrySet().stream()
        .filter(e -> e.getValue() >= fit)
        .map(Map.Entry::getKey)
        .toList();
  }

  private static String advice(List<Layouts> layouts) {
    return String.join(", or ", layouts.stream().map(Layouts::advice).toList());
  }
}
