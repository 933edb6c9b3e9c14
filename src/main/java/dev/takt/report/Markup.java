package dev.takt.report;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Builds markup that is both HTML and well-formed XML. Text and attribute values are escaped; tag
 * and attribute names are trusted. Attributes alternate between name and value.
 */
final class Markup {
  private final StringBuilder out = new StringBuilder();
  private final Deque<String> unclosed = new ArrayDeque<>();

  Markup open(String tag, Object... attributes) {
    start(tag, attributes);
    out.append('>');
    unclosed.push(tag);
    return this;
  }

  /** Opens a drawing whose units are pixels, with a label for screen readers. */
  Markup openSvg(double width, double height, String label) {
    return open(
        "svg",
        "xmlns",
        "http://www.w3.org/2000/svg",
        "width",
        width,
        "height",
        height,
        "viewBox",
        "0 0 " + coordinate(width) + " " + coordinate(height),
        "role",
        "img",
        "aria-label",
        label);
  }

  /** Closes the innermost open element. */
  Markup close() {
    out.append("</").append(unclosed.pop()).append(">\n");
    return this;
  }

  /** Adds an element that holds only text. */
  Markup element(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close();
  }

  /** Adds an SVG shape or a void element of HTML. */
  Markup empty(String tag, Object... attributes) {
    start(tag, attributes);
    out.append("/>\n");
    return this;
  }

  Markup text(String text) {
    return trusted(escape(text));
  }

  /** Adds source as it is, so never a user's text. */
  Markup trusted(String source) {
    out.append(source);
    return this;
  }

  @Override
  public String toString() {
    return out.toString();
  }

  /** Escapes text, and drops control characters and whatever else XML forbids. */
  static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    text.codePoints()
        .filter(Markup::allowed)
        .forEach(
            c -> {
              switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                case '\'' -> escaped.append("&#39;");
                default -> escaped.appendCodePoint(c);
              }
            });
    return escaped.toString();
  }

  /** Rounds to a hundredth of a pixel. */
  static String coordinate(double value) {
    long hundredths = Math.round(value * 100);
    return hundredths % 100 == 0
        ? Long.toString(hundredths / 100)
        : Double.toString(hundredths / 100.0);
  }

  private static boolean allowed(int c) {
    if (Character.isISOControl(c)) {
      return c == '\t' || c == '\n';
    }
    return Character.getType(c) != Character.SURROGATE && c != 0xFFFE && c != 0xFFFF;
  }

  private void start(String tag, Object... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      Object value = attributes[i + 1];
      String text = value instanceof Double number ? coordinate(number) : escape(value.toString());
      out.append(' ').append(attributes[i]).append("=\"").append(text).append('"');
    }
  }
}
