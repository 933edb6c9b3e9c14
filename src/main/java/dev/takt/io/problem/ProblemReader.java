package dev.takt.io.problem;

import dev.takt.io.FactoryOptions;
import dev.takt.io.ReadOptions;
import dev.takt.io.Source;
import dev.takt.io.cells.Sheet;
import dev.takt.io.cells.XlsxSheet;
import dev.takt.io.json.JsonProblemReader;
import dev.takt.io.mapping.Mapping;
import dev.takt.io.mapping.Settings;
import dev.takt.io.mapping.Statement;
import dev.takt.io.text.Signatures;
import dev.takt.io.text.Taillard;
import dev.takt.io.text.TextReader;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a problem in any format, told apart by content. */
public final class ProblemReader {
  private ProblemReader() {}

  /**
   * Reads a file, a folder of sheets, {@code -} for standard input, or a built-in name that no file
   * has.
   */
  public static Loaded read(String argument, InputStream stdin, ReadOptions options) {
    return read(argument, stdin, options, mapping -> {});
  }

  /** Likewise. The listener gets the mapping of a sheet, even if that is then refused. */
  public static Loaded read(
      String argument, InputStream stdin, ReadOptions options, Consumer<Mapping> listener) {
    int builtIn = Taillard.number(argument);
    File file = new File(argument);
    boolean isBuiltIn = builtIn > 0 && (!file.exists() || file.isDirectory());
    boolean isFolder = !isBuiltIn && !argument.equals("-") && file.isDirectory();
    List<Statement> stated =
        isBuiltIn && options.sheet().mapping() == null ? List.of() : Stated.of(options);
    Source source =
        isBuiltIn || isFolder ? Source.ofText(argument, "") : Source.of(argument, stdin);
    try {
      Rounding.Reading reading;
      if (isBuiltIn) {
        Account account = new Account("Taillard's instance, generated from its seed");
        reading =
            builder ->
                plain(
                    Taillard.generate(builtIn, options, builder).name(argument),
                    options,
                    account,
                    source);
      } else if (isFolder) {
        List<Source> members = Folder.sources(file, encoding(stated));
        reading =
            sheets(
                Folder.sheets(members),
                members,
                file.getCanonicalFile().getName(),
                stated,
                options,
                listener);
      } else {
        reading = file(source.encodedIn(encoding(stated)), stated, options, listener);
      }
      return Rounding.read(reading, options.sheet().resolution());
    } catch (IOException e) {
      throw source.failure(e);
    } catch (InputException e) {
      throw e.at(source.name());
    }
  }

  private static @Nullable String encoding(List<Statement> stated) {
    return Source.encodingNamed(new Settings(stated).get("encoding"), "the encoding");
  }

  private static Rounding.Reading file(
      Source source, List<Statement> stated, ReadOptions options, Consumer<Mapping> listener)
      throws IOException {
    boolean text = Signatures.isTextLayout(source);
    if (!text && !XlsxSheet.holds(source) && source.isJson()) {
      TextReader.refuseLayout(options, "JSON");
      return builder -> {
        JsonProblemReader.read(source, options, builder.name(source.stem()));
        Loaded loaded = plain(builder, options, new Account("JSON problem file"), source);
        JsonProblemReader.requireShop(loaded.problem(), options);
        return loaded;
      };
    }
    List<Sheet> sheets = text ? List.of() : Sheet.all(source);
    if (!sheets.isEmpty()) {
      return sheets(sheets, List.of(source), source.stem(), stated, options, listener);
    }
    return builder -> {
      List<String> assumed = new ArrayList<>();
      String layout = TextReader.read(source, options, builder.name(source.stem()), assumed::add);
      return plain(builder, options, new Account(layout, List.of(), assumed, null), source);
    };
  }

  private static Loaded plain(
      ProblemBuilder builder, ReadOptions options, Account account, Source source) {
    if (options.sheet().mapping() != null) {
      throw new InputException("is no sheet, so it has no mapping; leave --mapping out");
    }
    return new Loaded(
        build(builder, options, options.factory()),
        decoded(account, List.of(source), options.sheet().encoding()),
        false);
  }

  private static Rounding.Reading sheets(
      List<Sheet> sheets,
      List<Source> sources,
      String name,
      List<Statement> stated,
      ReadOptions options,
      Consumer<Mapping> listener) {
    if (!"unrelated".equalsIgnoreCase(options.sheet().layout())) {
      TextReader.refuseLayout(options, "a sheet");
    }
    SheetReader reader = new SheetReader(sheets, stated, options);
    return builder -> {
      Account account = reader.read(builder.name(name), listener);
      return new Loaded(
          build(builder, options, options.factory().withoutClock()),
          decoded(account, sources, encoding(stated)),
          true);
    };
  }

  /** No byte of a file says which code page it is in. */
  private static Account decoded(Account account, List<Source> sources, @Nullable String stated) {
    String pages = sources.stream().map(Source::codePage).distinct().collect(Collectors.joining());
    Account named =
        new Account(
            account.description() + pages, account.notes(), account.assumed(), account.unit());
    return pages.isEmpty() || stated != null
        ? named
        : named.assuming(
            "The text is" + pages.substring(1) + ". If names come out garbled, give --encoding.");
  }

  private static Problem build(ProblemBuilder read, ReadOptions options, FactoryOptions rules) {
    // The file's own objective is replaced, so it must not be a reason to refuse the file.
    ProblemBuilder builder =
        options.relaxPrecedence()
            ? PrecedencesAsDates.builder(read.objective(Objective.MAKESPAN).build())
            : read;
    if (options.objective() != null) {
      builder.objective(options.objective());
    }
    if (!rules.then().isEmpty()) {
      builder.laterLevels(rules.then());
    }
    return rules.apply(builder.build());
  }
}
