package dev.takt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;

/** A command's surroundings: its streams, in UTF-8 whatever the locale, its clock and signals. */
final class Console {
  final InputStream in;
  final PrintWriter out;
  final PrintWriter err;
  final Signals signals;

  /** Whether standard error is a terminal that can redraw a line. */
  final boolean isTerminal;

  /** Ends what the process does with its spare core until then. */
  Runnable onInputRead = () -> {};

  private final long began = System.nanoTime();

  Console(InputStream in, OutputStream out, OutputStream err, boolean isTerminal) {
    this.in = in;
    this.out = new PrintWriter(out, false, UTF_8);
    this.err = new PrintWriter(err, true, UTF_8);
    this.isTerminal = isTerminal;
    signals = new Signals(this.err);
  }

  /** The time since the command began. */
  double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }

  void error(String message) {
    out.flush();
    err.println("takt: " + message);
  }
}
