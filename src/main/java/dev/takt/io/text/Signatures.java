package dev.takt.io.text;

import dev.takt.io.Source;
import dev.takt.problem.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Knows formats by their first bytes: Takt's captioned layouts, and those that it does not take.
 */
public final class Signatures {
  private static final int HEAD_BYTES = 1 << 14;
  private static final String RESTATE = "state the problem as JSON, a sheet or a text layout";
  private static final String PLAIN = "give one project with plain resources, as .sm or .rcp";
  private static final String EXPORT = "export its tasks as CSV or xlsx";

  private record Foreign(String name, Pattern pattern, String remedy) {
    Foreign(String name, String pattern, String remedy) {
      this(name, Pattern.compile(pattern), remedy);
    }
  }

  /** The patterns see the head without comments and blank lines, and with single blanks. */
  private static final List<Foreign> FOREIGN =
      List.of(
          new Foreign("a PDF document", "\\A%PDF-", "copy its table into a sheet"),
          new Foreign(
              "a compressed archive",
              "\\A(\\x1f\\x8b|7z\\xbc\\xaf|\\xfd7zXZ|Rar!\\x1a|BZh\\d1AY)",
              "unpack it first"),
          new Foreign(
              "Microsoft Project XML", "\\A<[^\\x00]*schemas\\.microsoft\\.com/project", EXPORT),
          new Foreign(
              "an HTML page",
              "(?i)\\A<(!doctype html|html|table)\\b",
              "save its table as CSV or xlsx"),
          new Foreign("XML", "\\A<(\\?xml|!--|[\\w:]+( [^<>]*)?>\\s?<)", EXPORT),
          new Foreign("a Microsoft Project exchange file (.mpx)", "\\AMPX[,;]", EXPORT),
          new Foreign("a Primavera export (.xer)", "\\AERMHDR ", EXPORT),
          new Foreign("a multi-skill project of MSLIB", "\\A\\\\\\* Project Module", PLAIN),
          new Foreign(
              "a portfolio of projects of MPLIB (.rcmp)",
              "\\A\\d+\\n\\d+\\n[ \\d\\n]+ \\d+:\\d+\\s\\d",
              PLAIN),
          new Foreign(
              "TSPLIB data for a routing problem",
              "(?m)^(NODE_COORD_SECTION$|EDGE_WEIGHT_(SECTION$|TYPE ?:))",
              RESTATE),
          new Foreign("a linear program in MPS format", "(?m)^ROWS\\n[NLGE] \\S+$", RESTATE),
          new Foreign(
              "a linear program in LP format",
              "(?im)\\A(\\\\[^\\x00]*?^)?((min|max)(imi[sz]e|imum)?\\b[^\\x00]*^(subject to|s\\.t\\.|st$)|(min|max): [^;,]*;$)",
              RESTATE),
          new Foreign("AMPL or GNU MathProg data", "(?m)^(param[ :]|set )[^;,]*:=", RESTATE),
          new Foreign(
              "MiniZinc (.dzn) or OPL data",
              "\\A(?!(?i:sep) ?=)(?=\\w+ ?=)[^\\x00]*=\\s?(\\[|\\{|array\\dd)",
              RESTATE),
          new Foreign("a DIMACS graph or formula", "(?m)^p (cnf|edge|col) \\d+ \\d+$", RESTATE));

  private static final String COMMENT = "(?m)^ ?(#|%(?!PDF-)|//).*|\\A\\s?/\\*[^\\x00]*?\\*/";

  /** Lines that no sheet has, in layouts whose commas or tabs could pass for separators. */
  private static final Pattern CAPTION =
      Pattern.compile(
          "(?im)^(nb|number) of jobs.*,.*\\n\\d+ \\d+( [\\w.]+){0,4}$"
              + "|^instance \\S+\\n\\+{3}"
              + "|^precedence relations ?:\\njobnr"
              + "|^jobs ?\\(incl\\. supersource"
              + "|\\A\\d+ \\d+( \\d+){0,3} nan( nan| \\d+){0,3}$"
              + "|\\A\\d+( \\d+| nan){0,5}\\n[^\\x00]*^(ssd|(reldue|machines) ?:?)$");

  /** Projects with skills, which are MiniZinc data, and those with lags in brackets. */
  private static final Pattern PROJECT =
      Pattern.compile("(?m)^nSkills ?= ?\\d+ ?;|\\A\\d+ \\d+[ \\d]*\\n0 [ \\d]+\\[-?\\d");

  private Signatures() {}

  /** Whether captions show a text layout. A known format that Takt does not take is an error. */
  public static boolean isTextLayout(Source source) throws IOException {
    String head;
    try (InputStream in = source.bytes()) {
      head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
    }
    if (head.startsWith("PK\3\4")) {
      return false; // A workbook, whose parts may lie open in it.
    }
    // All signatures are ASCII, so dropping zeros and marks decodes any of the encodings.
    head =
        head.replace("\0", "")
            .replaceFirst("\\A(\\xef\\xbb\\xbf|\\xff\\xfe|\\xfe\\xff)", "")
            .replaceAll("[ \\t]+", " ")
            .replace('\r', '\n')
            .replaceAll(COMMENT, "")
            .replaceAll(" ?\\n[ \\n]*", "\n")
            .replaceFirst("\\A[ \\n]", "");
    if (PROJECT.matcher(head).find()) {
      return true;
    }
    for (Foreign format : FOREIGN) {
      if (format.pattern().matcher(head).find()) {
        throw new InputException(
            "is " + format.name() + ", which Takt does not take; " + format.remedy());
      }
    }
    return CAPTION.matcher(head).find();
  }
}
