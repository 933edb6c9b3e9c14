package dev.takt.io.workbook;

import dev.takt.io.ReadOptions;
import dev.takt.io.cells.Table;
import dev.takt.io.mapping.Mapping;
import dev.takt.io.mapping.Question;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.SheetKind;
import dev.takt.problem.ProblemBuilder;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads the sheets of a mapping that has no open question. */
public final class Importer {
  private Importer() {}

  /**
   * What was read.
   *
   * @param layout the work's shape and stages and the unit of its times, in words
   * @param questions if there are any, the builder holds no problem
   */
  public record Imported(String layout, List<String> notes, List<Question> questions) {}

  /** Takes the tables in the order of the mapping's sheets. */
  public static Imported read(
      Mapping mapping, List<Table> tables, ReadOptions options, ProblemBuilder builder) {
    Timescale time = new Timescale(mapping);
    List<Fields> sheets =
        IntStream.range(0, tables.size())
            .mapToObj(i -> new Fields(tables.get(i), mapping.sheets().get(i), time))
            .toList();
    Shop shop = new Shop(sheets, mapping.settings(), options, builder);
    Site site = new Site(shop);
    site.declare();
    Optional.ofNullable(time.clock()).ifPresent(builder::clock);
    Fields work = sheets.get(0);
    shop.sheets(SheetKind.JOBS).forEach(orders -> shop.orders = new OrderSheet(shop, orders, work));
    String layout =
        work.shape.place(work.kind).equals("operation")
            ? new OperationRows(shop, work).read()
            : new JobRows(shop, work).read();
    shop.finish();
    site.finish();
    if (shop.plant.stages.stream().allMatch(stage -> stage.batch == null)
        && sheets.stream().anyMatch(sheet -> sheet.one(Role.LOAD) != null)) {
      throw work.table.header.error(
          "the jobs have loads, but no machine runs batches; give one a 'batch capacity' on a sheet 'Machines'");
    }
    return new Imported(
        time.description() + "; " + layout, shop.notes, List.copyOf(shop.questions.values()));
  }
}
