package dev.takt.io;

/** Keeps a spreadsheet from running a user's text in a CSV file as a formula. */
public final class CellText {
  private static final String RISKY = "=+-@\t\r'";

  private CellText() {}

  /** Puts an apostrophe before text that could start a formula. */
  public static String guard(String text) {
    return !text.isEmpty() && RISKY.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
  }

  /** Undoes {@link #guard}. */
  public static String unguard(String text) {
    return text.startsWith("'") ? text.substring(1) : text;
  }
}
