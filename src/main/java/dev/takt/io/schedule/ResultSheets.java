package dev.takt.io.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.takt.Result;
import dev.takt.io.cells.CsvSheet;
import dev.takt.io.cells.Spelling;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.replan.EarlierPlan;
import dev.takt.store.Ratio;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a result as CSV or xlsx, with a row per operation. {@link ScheduleReader} reads both back.
 */
public final class ResultSheets {
  /** The latest. A sheet without {@link ExtraColumns} is of format 1. */
  static final int FORMAT = 3;

  /** The keys of a machine's state. */
  static final List<String> STATE =
      List.of("stage", "machine", "family", "next", "setupLeft", "stated");

  static final int XLSX_ROWS = 1_048_576;

  private ResultSheets() {}

  /** Refuses a problem whose schedule would not fit a worksheet. */
  public static void requireFitsXlsx(Problem problem) {
    if (problem.operations() >= XLSX_ROWS) {
      throw new InputException(
          "a worksheet holds about a million rows, and there are "
              + problem.operations()
              + " operations; write CSV");
    }
  }

  /** Writes UTF-8, with the byte-order mark that Excel needs if some name is not ASCII. */
  public static void writeCsv(Result result, OutputStream out) throws IOException {
    Problem problem = result.problem();
    Writer text = new OutputStreamWriter(out, UTF_8);
    Stream<String> names =
        Stream.concat(
            IntStream.range(0, problem.jobs()).mapToObj(problem::jobName),
            IntStream.range(0, problem.stages()).mapToObj(problem::stageName));
    if (!problem.isBare()) {
      names = rows(result).flatMap(List::stream).map(Object::toString);
    }
    if (names.anyMatch(name -> name.chars().anyMatch(c -> c > 127))) {
      text.write(0xFEFF);
    }
    try {
      CsvWriter csv = CsvWriter.builder().build(text);
      rows(result).forEach(row -> csv.writeRecord(row.stream().map(ResultSheets::text).toList()));
      csv.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Writes the operations, a summary, the orders, and a work list for each machine. */
  public static void writeXlsx(Result result, double seconds, OutputStream out) throws IOException {
    PlanWorkbook.write(result, seconds, out);
  }

  private static String text(Object cell) {
    return cell instanceof BigDecimal number
        ? number.toPlainString()
        : Spelling.CSV.of(cell.toString());
  }

  private static Stream<List<?>> rows(Result result) {
    ExtraColumns extra = new ExtraColumns(result);
    return Stream.concat(
        Stream.of(headings(extra)),
        result.schedule().stream()
            .flatMap(schedule -> order(schedule).mapToObj(op -> row(schedule, extra, op))));
  }

  static List<String> headings(ExtraColumns extra) {
    List<String> headings = new ArrayList<>(CsvSheet.RESULT_HEADER);
    headings.addAll(extra.headings);
    return headings;
  }

  /**
   * The operations job by job, in the schedule's sequence if it has one. A rejected job has no
   * rows, and a skipped operation no times.
   */
  static IntStream order(Schedule schedule) {
    Problem problem = schedule.problem();
    return schedule
        .sequence()
        .map(IntStream::of)
        .orElseGet(() -> IntStream.range(0, problem.jobs()))
        .filter(job -> !schedule.isRejected(job) || problem.facts().skipsJob(job))
        .flatMap(job -> IntStream.range(problem.firstOperation(job), problem.endOperation(job)));
  }

  static List<Object> row(Schedule schedule, ExtraColumns extra, int op) {
    Problem problem = schedule.problem();
    List<Object> row = new ArrayList<>();
    Collections.addAll(
        row,
        problem.jobName(problem.job(op)),
        problem.stageName(problem.stage(op)),
        BigDecimal.valueOf(schedule.machine(op) + 1L),
        problem.time(schedule.start(op)),
        problem.time(schedule.end(op)),
        BigDecimal.valueOf(extra.format));
    if (schedule.isLeftOut(op)) {
      Collections.fill(row.subList(2, 5), "");
    }
    extra.headings.forEach(heading -> row.add(extra.cell(heading, op)));
    return row;
  }

  /**
   * The rows under {@link #STATE}: one for each of its own setups, and at least one. A cell is
   * empty where there is nothing to say.
   */
  static Stream<List<Object>> state(EarlierPlan.State each) {
    Map<String, ? extends Number> setups = each.state().setups();
    return (setups.isEmpty() ? Stream.of("") : setups.keySet().stream())
        .map(
            next ->
                List.of(
                    each.stage(),
                    each.machine(),
                    Objects.toString(each.state().family(), ""),
                    next,
                    setups.isEmpty() ? "" : Ratio.decimal(Objects.requireNonNull(setups.get(next))),
                    Objects.toString(each.stated(), "")));
  }
}
