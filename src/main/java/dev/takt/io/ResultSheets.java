package dev.takt.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.takt.Result;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Writes a result as CSV or xlsx, with a row per operation. {@link ScheduleReader} reads both back.
 */
public final class ResultSheets {
  static final int FORMAT = 1;
  private static final int XLSX_ROWS = 1_048_576;
  private static final int XLSX_DIGITS = 15;
  private static final List<Object> HEADER =
      List.of("job", "stage", "machine", "start", "end", "format");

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

  /** Writes the operations on a first sheet, and the status and bounds on a second. */
  public static void writeXlsx(Result result, double seconds, OutputStream out) throws IOException {
    Workbook book = new Workbook(out, "Takt", "1.0");
    Worksheet operations = fill(book.newWorksheet("Schedule"), rows(result));
    operations.range(0, 0, 0, HEADER.size() - 1).style().bold().set();
    operations.freezePane(0, 1);
    Stream<List<Object>> facts =
        Stream.of(
            List.of("name", result.problem().name()),
            List.of("problem", result.problem().toString()),
            List.of("method", result.method()),
            List.of("status", result.status().toString()),
            List.of(
                result.problem().objective().toString(),
                result.objective().<Object>map(value -> value).orElse("none")),
            List.of("lower bound", result.lowerBound().<Object>map(value -> value).orElse("none")),
            List.of("seconds", BigDecimal.valueOf(Math.round(seconds * 1000), 3)));
    fill(
        book.newWorksheet("Summary"),
        Stream.concat(facts, result.notes().stream().map(note -> List.<Object>of("note", note))));
    book.finish();
  }

  private static Worksheet fill(Worksheet sheet, Stream<List<Object>> rows) {
    int[] line = {0};
    rows.forEach(
        row -> {
          for (int column = 0; column < row.size(); column++) {
            // A number with more digits than a spreadsheet keeps goes in as text.
            if (row.get(column) instanceof BigDecimal number && number.precision() <= XLSX_DIGITS) {
              sheet.value(line[0], column, number);
            } else {
              sheet.value(
                  line[0],
                  column,
                  row.get(column) instanceof String name ? name : text(row.get(column)));
            }
          }
          line[0]++;
        });
    return sheet;
  }

  private static String text(Object cell) {
    return cell instanceof BigDecimal number
        ? number.toPlainString()
        : CellText.guard(cell.toString());
  }

  private static Stream<List<Object>> rows(Result result) {
    return Stream.concat(
        Stream.of(HEADER), result.schedule().stream().flatMap(ResultSheets::operations));
  }

  private static Stream<List<Object>> operations(Schedule schedule) {
    Problem problem = schedule.problem();
    return schedule
        .sequence()
        .map(IntStream::of)
        .orElseGet(() -> IntStream.range(0, problem.jobs()))
        .flatMap(job -> IntStream.range(problem.firstOperation(job), problem.endOperation(job)))
        .mapToObj(
            op ->
                List.of(
                    problem.jobName(problem.job(op)),
                    problem.stageName(problem.stage(op)),
                    BigDecimal.valueOf(schedule.machine(op) + 1L),
                    problem.time(schedule.start(op)),
                    problem.time(schedule.end(op)),
                    BigDecimal.valueOf(FORMAT)));
  }
}
