package dev.takt.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.takt.problem.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Text with commas, semicolons, tabs or bars between its cells. */
final class CsvSheet implements Sheet {
  /** On equal evidence the earlier one wins, since commas also occur in numbers and lists. */
  private static final String SEPARATORS = "\t;|,";

  private static final List<String> NAMES = List.of("tabs", "semicolons", "bars", "commas");
  private static final int SAMPLE_LINES = 200;

  private final Source source;
  private final char separator;
  private final boolean declared;

  private CsvSheet(Source source, char separator, boolean declared) {
    this.source = source;
    this.separator = separator;
    this.declared = declared;
  }

  /**
   * Null if no separator splits the lines, or if they are numbers between tabs as in a text layout.
   */
  static @Nullable CsvSheet of(Source source) throws IOException {
    List<String> lines = new ArrayList<>();
    try (BufferedReader in = source.text()) {
      for (String line = in.readLine();
          line != null && lines.size() < SAMPLE_LINES;
          line = in.readLine()) {
        if (!line.isBlank() && !line.startsWith("# ") && !line.equals("#")) {
          lines.add(line.substring(0, Math.min(line.length(), 100_000)));
        }
      }
    }
    String first = lines.isEmpty() ? "" : lines.get(0).replace("\"", "");
    if (first.length() >= 5 && first.regionMatches(true, 0, "sep=", 0, 4)) {
      return new CsvSheet(source, first.charAt(4), true);
    }
    char best = 0;
    int bestScore = 0;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char separator = SEPARATORS.charAt(i);
      int score = score(lines, separator);
      if (score > bestScore) {
        best = separator;
        bestScore = score;
      }
    }
    boolean hasWords =
        lines.stream()
            .anyMatch(
                line ->
                    line.indexOf('\t') >= 0
                        && !line.strip().startsWith("#")
                        && line.chars().anyMatch(Character::isLetter));
    return 3 * bestScore <= lines.size() || (best == '\t' && !hasWords)
        ? null
        : new CsvSheet(source, best, false);
  }

  /**
   * The lines with the most common count of the separator outside quotes, and half of the others
   * with any.
   */
  private static int score(List<String> lines, char separator) {
    Map<Integer, Integer> frequency = new HashMap<>();
    int any = 0;
    for (String line : lines) {
      int count = 0;
      boolean quoted = false;
      for (int i = 0; i < line.length(); i++) {
        quoted ^= line.charAt(i) == '"';
        count += !quoted && line.charAt(i) == separator ? 1 : 0;
      }
      if (count > 0) {
        frequency.merge(count, 1, Integer::sum);
        any++;
      }
    }
    return (frequency.values().stream().reduce(0, Math::max) + any) / 2;
  }

  @Override
  public void forEach(Visitor visitor) throws IOException {
    if (separator == '"' || separator == '\r' || separator == '\n') {
      throw new InputException("its sep= line names no usable separator; write sep=, or sep=;");
    }
    var builder =
        CsvReader.builder()
            .fieldSeparator(separator)
            .maxBufferSize(Limits.CELL_CHARACTERS)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .commentCharacter('\u0001');
    try (CsvReader<CsvRecord> reader = builder.ofCsvRecord(source.text())) {
      boolean skip = declared;
      for (CsvRecord line : reader) {
        Row row =
            new Row(
                "line " + line.getStartingLineNumber(),
                line.getFields().stream().map(Sheet::clean).toList());
        if (row.filled() > 0 && !skip && !visitor.visit(row)) {
          return;
        }
        skip &= row.filled() == 0;
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      if (cause instanceof IOException io) {
        throw io;
      }
      if (String.valueOf(cause.getMessage()).contains("buffer size")) {
        throw Limits.passed("a cell", Limits.CELL_CHARACTERS, "characters", "check its quotes");
      }
      throw new InputException("is not valid CSV (" + e.getMessage() + "); check its quotes");
    }
  }

  @Override
  public String description() {
    int known = SEPARATORS.indexOf(separator);
    return "CSV with " + (known < 0 ? "'" + separator + "'" : NAMES.get(known));
  }

  @Override
  public boolean mayGroupWithPoints() {
    return separator != ',';
  }
}
