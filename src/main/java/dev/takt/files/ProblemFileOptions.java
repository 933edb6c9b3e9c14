package dev.takt.files;

import dev.takt.factory.Clock;
import dev.takt.io.Dates;
import dev.takt.io.FactoryOptions;
import dev.takt.io.ReadOptions;
import dev.takt.io.SheetOptions;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to add to a problem file or change in it, as the command line's problem options do.
 * Immutable: each method returns a changed copy. Messages name an option by its flag.
 */
public final class ProblemFileOptions implements Cloneable {
  private @Nullable Objective objective;
  private @Nullable Objective then;
  private boolean noWait;
  private boolean blocking;
  private boolean pauses;
  private @Nullable LocalDateTime from;
  private Clock.@Nullable Unit unit;
  private List<Integer> machines = List.of();
  private boolean noPermutation;
  private @Nullable Shop shop;
  private @Nullable Rows rows;
  private @Nullable String instance;
  private @Nullable String layout;
  private List<String> roles = List.of();
  private List<String> sheets = List.of();
  private @Nullable DateOrder dates;
  private boolean relaxPrecedence;
  private List<String> columns = List.of();
  private @Nullable Character decimalMark;
  private @Nullable String encoding;
  private List<String> skipped = List.of();
  private @Nullable String mapping;
  private @Nullable String resolution;
  Consumer<String> notes = note -> {};
  Consumer<String> assumptions = sentence -> {};

  /** How jobs pass the stages. */
  public enum Shop {
    FLOW,
    JOB,
    OPEN
  }

  /** What a row of a matrix stands for. */
  public enum Rows {
    JOBS,
    MACHINES
  }

  /** The order of day, month and year in a date that is all numbers. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  private ProblemFileOptions() {}

  /** The file as it is. */
  public static ProblemFileOptions defaults() {
    return new ProblemFileOptions();
  }

  /** Replaces the file's objective. */
  public ProblemFileOptions objective(Objective first) {
    return with(copy -> copy.objective = Objects.requireNonNull(first));
  }

  /** Sets a second objective, among the schedules that are best on the first. */
  public ProblemFileOptions then(Objective second) {
    return with(copy -> copy.then = Objects.requireNonNull(second));
  }

  /** Makes each operation start as its job's previous one ends. False leaves the file's waits. */
  public ProblemFileOptions noWait(boolean all) {
    return with(copy -> copy.noWait = all);
  }

  /** Makes every stage blocking. False leaves the file's stages. */
  public ProblemFileOptions blocking(boolean all) {
    return with(copy -> copy.blocking = all);
  }

  /** Lets every operation stop for breaks. False leaves the file's operations. */
  public ProblemFileOptions pauses(boolean all) {
    return with(copy -> copy.pauses = all);
  }

  /** Sets time 0. A file without a clock also needs {@link #unit}. */
  public ProblemFileOptions from(LocalDateTime start) {
    return with(copy -> copy.from = Objects.requireNonNull(start));
  }

  /** Sets the unit of plain numbers. A file without a clock also needs {@link #from}. */
  public ProblemFileOptions unit(Clock.Unit ofNumbers) {
    return with(copy -> copy.unit = Objects.requireNonNull(ofNumbers));
  }

  /** Sets the number of machines: one for all stages, or one per stage. */
  public ProblemFileOptions machines(int... counts) {
    if (Arrays.stream(counts).anyMatch(count -> count < 1)) {
      throw new InputException(
          "the machines are " + Arrays.toString(counts) + "; give whole numbers from 1");
    }
    return with(copy -> copy.machines = Arrays.stream(counts).boxed().toList());
  }

  /** Lets stages take the jobs in different orders. False leaves that to the file. */
  public ProblemFileOptions noPermutation(boolean free) {
    return with(copy -> copy.noPermutation = free);
  }

  /** Says which kind of shop the file describes. */
  public ProblemFileOptions shop(Shop kind) {
    return with(copy -> copy.shop = Objects.requireNonNull(kind));
  }

  /** Says what the rows of a matrix are. */
  public ProblemFileOptions rows(Rows meaning) {
    return with(copy -> copy.rows = Objects.requireNonNull(meaning));
  }

  /** Chooses a problem in a file with several, counted from 1. */
  public ProblemFileOptions instance(int number) {
    return instance(Integer.toString(number));
  }

  /** Likewise by its name, or a workbook's sheet by that sheet's name. */
  public ProblemFileOptions instance(String name) {
    return with(copy -> copy.instance = Objects.requireNonNull(name));
  }

  /** Names a text file's layout, where its content does not show it. */
  public ProblemFileOptions layout(String name) {
    return with(copy -> copy.layout = Objects.requireNonNull(name));
  }

  /** Says what a sheet's column holds, such as "machine", "due" or "ignore". Calls add up. */
  public ProblemFileOptions column(String heading, String role) {
    return with(
        copy ->
            copy.roles = Stream.concat(roles.stream(), Stream.of(heading + "=" + role)).toList());
  }

  /** Says what a workbook's sheet holds, such as "jobs", "setups" or "ignore". Calls add up. */
  public ProblemFileOptions sheet(String name, String kind) {
    return with(
        copy ->
            copy.sheets = Stream.concat(sheets.stream(), Stream.of(name + "=" + kind)).toList());
  }

  /**
   * Reads sheets by a mapping that {@link ProblemFiles#saveMapping} wrote. Other options win over
   * it.
   */
  public ProblemFileOptions mapping(Path file) {
    return with(copy -> copy.mapping = file.toAbsolutePath().toString());
  }

  /**
   * Leaves out a sheet's rows by their first cell, or by HEADING=TEXT. A star at one end stands for
   * any text. Calls add up.
   */
  public ProblemFileOptions skip(String label) {
    return with(copy -> copy.skipped = Stream.concat(skipped.stream(), Stream.of(label)).toList());
  }

  /** Rounds the times to multiples of a step, such as "0.5" in the problem's unit, or "5 min". */
  public ProblemFileOptions resolution(String step) {
    return with(copy -> copy.resolution = Objects.requireNonNull(step));
  }

  /** Sets the order in a sheet's dates, where 01/02/2027 leaves it open. */
  public ProblemFileOptions dates(DateOrder order) {
    return with(copy -> copy.dates = Objects.requireNonNull(order));
  }

  /** Turns precedences into releases and due dates, under the maximum lateness. */
  public ProblemFileOptions relaxPrecedence(boolean relax) {
    return with(copy -> copy.relaxPrecedence = relax);
  }

  /** Names the columns of a sheet that are stages. */
  public ProblemFileOptions columns(List<String> headings) {
    return with(copy -> copy.columns = headings.stream().map(String::strip).toList());
  }

  /** Sets a sheet's decimal mark, a point or a comma, where 1,500 leaves it open. */
  public ProblemFileOptions decimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InputException("the decimal mark is '" + mark + "'; give a point or a comma");
    }
    return with(copy -> copy.decimalMark = mark);
  }

  /** Sets the text's encoding, which is otherwise told from its bytes. */
  public ProblemFileOptions encoding(Charset charset) {
    return with(copy -> copy.encoding = charset.name());
  }

  /** Gets what the user should hear about the reading, such as a job that was left out. */
  public ProblemFileOptions notes(Consumer<String> listener) {
    return with(copy -> copy.notes = Objects.requireNonNull(listener));
  }

  /** Gets what the file leaves open and how it was taken, a sentence at a time. */
  public ProblemFileOptions assumptions(Consumer<String> listener) {
    return with(copy -> copy.assumptions = Objects.requireNonNull(listener));
  }

  ReadOptions forReader() {
    return new ReadOptions(
        objective == null ? null : Map.of(objective, BigDecimal.ONE),
        machines,
        noPermutation,
        shop == null ? null : ReadOptions.Shop.valueOf(shop.name()),
        rows == null ? null : ReadOptions.Rows.valueOf(rows.name()),
        instance,
        relaxPrecedence,
        new SheetOptions(
            encoding,
            decimalMark,
            columns,
            roles,
            sheets,
            dates == null ? null : Dates.Order.valueOf(dates.name()),
            layout,
            skipped,
            mapping,
            resolution),
        new FactoryOptions(
            noWait,
            blocking,
            pauses,
            then == null ? List.of() : List.of(Map.of(then, BigDecimal.ONE)),
            from,
            unit));
  }

  private ProblemFileOptions with(Consumer<ProblemFileOptions> change) {
    try {
      ProblemFileOptions copy = (ProblemFileOptions) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
