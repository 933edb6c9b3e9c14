package dev.takt.research.claims;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import dev.takt.report.Figure;
import dev.takt.report.StudyPage;
import dev.takt.research.claims.Claim.Verdict;
import dev.takt.research.claims.Paper.Findings;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** The findings of one run, in each of the output formats. No method closes its writer. */
public final class Verdicts {
  private static final String TITLE = "The papers' claims";
  private static final List<String> FIELDS =
      List.of("paper", "claim", "published", "measured", "verdict", "rule", "remark");
  private static final List<String> HEADER =
      List.of("Claim", "Published", "Measured", "Verdict", "Rule", "Remark");

  private final Map<String, Findings> papers = new LinkedHashMap<>();
  private final String command;
  private final int planned;

  /** Starts the report of a command that is to rerun so many papers. */
  public Verdicts(String command, int planned) {
    this.command = command;
    this.planned = planned;
  }

  /** Adds a finished paper. */
  public void add(Paper paper, Findings findings) {
    papers.put(paper.citation, findings);
  }

  /** The counts of the verdicts, and whether papers are missing. */
  public String summary() {
    StringJoiner counts = new StringJoiner(", ", claims().size() + " claims: ", ".");
    for (Verdict verdict : Verdict.values()) {
      counts.add(claims().stream().filter(c -> c.verdict() == verdict).count() + " " + verdict);
    }
    String cut = " Interrupted after " + papers.size() + " of " + planned + " papers.";
    return counts + (papers.size() < planned ? cut : "");
  }

  /** One paper's claims for the terminal. */
  public static String text(Paper paper, Findings findings) {
    StringBuilder out = new StringBuilder(paper.citation).append("\n\n");
    for (Claim claim : findings.claims()) {
      line(out, claim.verdict().toString(), claim.claim());
      line(out, "  published", claim.published());
      line(out, "  measured", claim.measured());
      line(out, "  rule", claim.rule());
      if (!claim.remark().isEmpty()) {
        line(out, "  remark", claim.remark());
      }
      out.append('\n');
    }
    return out.toString();
  }

  /** Writes one JSON object. */
  public void json(Writer out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
      json.writeStartObject();
      json.writeNumberField("format", 1);
      json.writeBooleanField("complete", papers.size() == planned);
      json.writeArrayFieldStart("claims");
      for (List<String> cells : records()) {
        json.writeStartObject();
        for (int i = 0; i < cells.size(); i++) {
          json.writeStringField(FIELDS.get(i), cells.get(i));
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    out.write('\n');
  }

  /** Writes a header and one row per claim. */
  public void csv(Writer out) throws IOException {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().build(text)) {
      csv.writeRecord(FIELDS);
      records().forEach(csv::writeRecord);
    }
    out.write(text.toString());
  }

  /** Writes a page with every claim, its rule and its remarks. */
  public void markdown(Writer out) throws IOException {
    out.write("# " + TITLE + "\n\n");
    out.write("Takt reruns the examples and experiments of the papers whose methods it has.\n");
    out.write(summary() + "\n\nThis page is the output of:\n\n```\n" + command);
    out.write(" --output claims.md\n```\n\nThe figures depend on the seed, and not on the");
    out.write(" threads, unless they are times.\n\n## Rules\n\n");
    for (String rule : Rules.STATED) {
      out.write("- " + rule + "\n");
    }
    for (var paper : papers.entrySet()) {
      out.write("\n## " + paper.getKey() + "\n\n" + row(HEADER));
      out.write("|---".repeat(HEADER.size()) + "|\n");
      for (List<String> cells : rows(paper.getValue())) {
        out.write(row(cells));
      }
    }
  }

  /** Writes a self-contained page with the papers' figures. */
  public void html(Writer out) throws IOException {
    List<Figure> figures = new ArrayList<>();
    figures.add(new Figure.Text(summary() + " From: " + command));
    Rules.STATED.forEach(rule -> figures.add(new Figure.Text(rule)));
    papers.forEach(
        (citation, findings) -> {
          figures.add(new Figure.Table(citation, HEADER, rows(findings)));
          figures.addAll(findings.figures());
        });
    StudyPage.write(TITLE, figures, out);
  }

  private List<Claim> claims() {
    return papers.values().stream().flatMap(findings -> findings.claims().stream()).toList();
  }

  private static List<List<String>> rows(Findings findings) {
    return findings.claims().stream()
        .map(c -> cells(findings, c).subList(1, FIELDS.size()))
        .toList();
  }

  private List<List<String>> records() {
    return papers.values().stream()
        .flatMap(findings -> findings.claims().stream().map(c -> cells(findings, c)))
        .toList();
  }

  private static List<String> cells(Findings findings, Claim c) {
    String verdict = c.verdict().toString();
    return List.of(
        findings.paper(), c.claim(), c.published(), c.measured(), verdict, c.rule(), c.remark());
  }

  private static String row(List<String> cells) {
    StringJoiner row = new StringJoiner(" | ", "| ", " |\n");
    cells.forEach(cell -> row.add(cell.replace("|", "\\|")));
    return row.toString();
  }

  /** A label, and text that is wrapped beside it. */
  private static void line(StringBuilder out, String label, String text) {
    String wrapped = text.replaceAll("(.{1,84})(?: |$)", "$1\n").strip();
    out.append("  %-14s%s\n".formatted(label, wrapped.replace("\n", "\n" + " ".repeat(16))));
  }
}
