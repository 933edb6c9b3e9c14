package dev.takt.io;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file that does not say it itself.
 *
 * @param decimal the decimal mark, a point or a comma
 * @param columns the headings of the stage columns; empty to recognise them
 */
public record SheetOptions(
    @Nullable String encoding, @Nullable Character decimal, List<String> columns)
    implements Serializable {
  /** Everything from the file. */
  public static final SheetOptions NONE = new SheetOptions(null, null, List.of());

  /** Copies the list. */
  public SheetOptions {
    columns = List.copyOf(columns);
  }
}
