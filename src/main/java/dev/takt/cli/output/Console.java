package dev.takt.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;

/**
 * A command's surroundings: its streams, in UTF-8 whatever the locale, its clock and signals.
 * Control characters, which a name in a file may hold, are spelt out as in JSON.
 */
public final class Console {
  private static final String ERASE = "\r\033[K";
  private static final String WRAP_OFF = "\033[?7l";
  private static final String WRAP_ON = "\033[?7h";
  private static final String KEPT = "\t" + System.lineSeparator() + "\n";

  public final InputStream in;
  public final PrintWriter out;
  public final PrintWriter err;
  public final Signals signals;

  /** Whether standard error is a terminal that can redraw a line. */
  public final boolean isTerminal;

  /** Ends what the process does with its spare core until then. */
  public Runnable onInputRead = () -> {};

  private final PrintWriter rawErr;
  private final long began = System.nanoTime();

  public Console(InputStream in, OutputStream out, OutputStream err, boolean isTerminal) {
    this.in = in;
    this.out =
        new PrintWriter(
            new BufferedWriter(new Escaping(new OutputStreamWriter(out, UTF_8))), false);
    rawErr = new PrintWriter(err, false, UTF_8);
    this.err = new PrintWriter(new Escaping(rawErr), true);
    this.isTerminal = isTerminal;
    signals = new Signals(this.err);
  }

  /** The time since the command began. */
  public double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }

  public void error(String message) {
    out.flush();
    err.println("takt: " + message);
  }

  /**
   * Replaces the terminal's current line. One that wrapped in a narrow window could not be erased.
   */
  public void redraw(String line) {
    err.flush();
    rawErr.append(line.isEmpty() ? ERASE : ERASE + WRAP_OFF + escaped(line, "") + WRAP_ON).flush();
  }

  /** The text with its control characters spelt out, but for those that are to be kept. */
  static String escaped(String text, String kept) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) && kept.indexOf(c) < 0) {
        safe.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  private static final class Escaping extends Writer {
    private final Writer target;

    Escaping(Writer target) {
      this.target = target;
    }

    @Override
    public void write(char[] text, int from, int length) throws IOException {
      target.write(escaped(new String(text, from, length), KEPT));
    }

    @Override
    public void flush() throws IOException {
      target.flush();
    }

    @Override
    public void close() throws IOException {
      target.close();
    }
  }
}
