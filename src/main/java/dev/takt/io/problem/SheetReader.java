package dev.takt.io.problem;

import dev.takt.io.ReadOptions;
import dev.takt.io.cells.Sheet;
import dev.takt.io.cells.Words;
import dev.takt.io.guess.Guesser;
import dev.takt.io.guess.Guesser.Proposal;
import dev.takt.io.mapping.Mapping;
import dev.takt.io.mapping.Mapping.ColumnMapping;
import dev.takt.io.mapping.Mapping.SheetMapping;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.SheetKind;
import dev.takt.io.mapping.Statement;
import dev.takt.io.workbook.Importer;
import dev.takt.io.workbook.Importer.Imported;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads sheets: has a mapping proposed, and imports by it unless something is open. */
public final class SheetReader {
  /** The roles that go without saying in the summary. */
  private static final Pattern BASIC =
      Pattern.compile("ignore|job|id|machine.*|stage.*|step|operation|duration|time-per-piece");

  private final Guesser guesser;
  private final List<Statement> stated;
  private final ReadOptions options;

  public SheetReader(List<Sheet> sheets, ReadOptions options) {
    this(sheets, Stated.of(options), options);
  }

  SheetReader(List<Sheet> sheets, List<Statement> stated, ReadOptions options) {
    guesser = new Guesser(sheets);
    this.stated = stated;
    this.options = options;
  }

  /**
   * Fills the builder and says what was read. The listener gets the mapping, also if it is open.
   */
  public Account read(ProblemBuilder builder, Consumer<Mapping> listener) throws IOException {
    try {
      Proposal proposal = propose(stated);
      Mapping mapping = proposal.mapping();
      listener.accept(mapping);
      Imported imported = read(proposal, builder);
      if (imported.questions().isEmpty()) {
        return new Account(
            describe(proposal, imported), imported.notes(), mapping.assumed(), mapping.unit());
      }
      Mapping open = mapping.with(OpenQuestions.find(this, stated));
      listener.accept(open);
      throw new InputException(new Advice(open).all());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  Proposal propose(List<Statement> said) throws IOException {
    return guesser.propose(said, options.terms());
  }

  Imported read(Proposal proposal, ProblemBuilder builder) {
    Mapping mapping = proposal.mapping();
    return mapping.questions().isEmpty()
        ? Importer.read(mapping, proposal.tables(), options, builder)
        : new Imported("", List.of(), mapping.questions());
  }

  /** Names the file's form and the work's shape, what was read beside it, and what was not. */
  private static String describe(Proposal proposal, Imported imported) {
    SheetMapping work = proposal.mapping().sheets().get(0);
    Set<String> also = new LinkedHashSet<>();
    Set<String> sheets = new LinkedHashSet<>();
    Set<String> unusedColumns = new LinkedHashSet<>();
    Set<String> unusedSheets = new LinkedHashSet<>();
    for (SheetMapping sheet : proposal.mapping().sheets()) {
      (sheet.kind() == SheetKind.IGNORE ? unusedSheets : sheets).add(sheet.name());
      for (ColumnMapping column : sheet.columns()) {
        if (column.role().is(Role.IGNORE) && !column.example().isEmpty()) {
          unusedColumns.add(column.label());
        } else if (sheet.equals(work) && !BASIC.matcher(column.role().name()).matches()) {
          also.add(column.label());
        }
      }
    }
    sheets.remove(work.name());
    return proposal.tables().get(0).sheet.description()
        + (Objects.equals(work.decimal(), ',') ? ", decimal commas" : "")
        + imported.layout()
        + part("also ", also)
        + part("the sheets ", sheets)
        + part("left out the columns ", unusedColumns)
        + part("left out the sheets ", unusedSheets);
  }

  private static String part(String lead, Set<String> names) {
    return names.isEmpty() ? "" : "; " + lead + Words.quoted(names, 12);
  }
}
