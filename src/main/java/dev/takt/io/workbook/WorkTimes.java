package dev.takt.io.workbook;

import dev.takt.io.cells.Measure;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Role;
import dev.takt.store.Exact;
import java.util.function.Supplier;

/** Turns a cell of work into a duration: its time, or that for an amount multiplied out. */
final class WorkTimes {
  private WorkTimes() {}

  /** The duration that this cell of a row, or this part of it, stands for. */
  static Number duration(JobDraft job, Field field, Row row, String text, String place) {
    Supplier<String> what =
        () -> job.subject() + (place.isEmpty() ? "" : " at stage '" + place + "'");
    Cell cell = new Cell(field, row, text, what);
    Cell.Measured time = cell.length();
    Number duration =
        time.unit().isByAmount()
            ? Exact.times(time.value(), multiple(job, cell, time.unit()))
            : time.value();
    Cell speed =
        field.role().is(Role.SETUP)
            ? null
            : field.sheet().cell(Role.SPEED, row, job::subject).orElse(null);
    return speed == null ? duration : Exact.over(duration, positive(speed, speed.value()));
  }

  /** Likewise for a whole cell, which is 0 if it is empty. */
  static Number duration(JobDraft job, Field field, Row row) {
    String text = field.cell(row, job::subject).text();
    return text.isEmpty() ? 0L : duration(job, field, row, text, "");
  }

  /** How many times the job needs the amount that a time is for. */
  private static Number multiple(JobDraft job, Cell time, Measure unit) {
    Fields sheet = time.field().sheet();
    Cell counted = job.cell(Role.QUANTITY, sheet, time.row()).orElse(null);
    boolean byBatch = unit.kind().equals(Measure.BATCHES);
    if (counted == null
        && !job.has(Role.QUANTITY, sheet)
        && !unit.isRate()
        && (byBatch || unit.countsPieces())
        && Exact.same(unit.size(), 1)) {
      return 1L;
    } else if (counted == null || counted.value().doubleValue() < 0) {
      throw time.error(
          " in %s, but no quantity of 0 or more; give one under the heading 'quantity'"
              .formatted(Words.quoted(unit.text())));
    }
    Cell.Measured quantity = counted.measured();
    boolean inBatches = quantity.unit().kind().equals(Measure.BATCHES);
    Role sizes = byBatch || inBatches ? Role.BATCH_SIZE : Role.BASE_QUANTITY;
    Cell size = job.cell(sizes, sheet, time.row()).orElse(null);
    if (size != null && inBatches && !byBatch) {
      requireLike(time, unit.goesWith(size.measured().unit()), size);
      return Exact.over(Exact.times(counted.value(), size.value()), unit.size());
    } else if (size != null && !byBatch && unit.hasAmount()) {
      // The unit names the amount already, so the base quantity can only repeat it.
      if (!Exact.same(size.value(), unit.size()) && !size.text().equals("1")) {
        throw size.error(
            ", but the time is in %s; take the amount out of that unit, or remove the column"
                .formatted(Words.quoted(unit.text())));
      }
    } else if (size != null && !inBatches) {
      Measure sized = size.measured().unit();
      // A number without a unit counts as the other does.
      boolean alike = sized.text().isEmpty() || quantity.unit().text().isEmpty();
      requireLike(size, alike || sized.goesWith(quantity.unit()), counted);
      Number count =
          Exact.over(
              alike ? quantity.value() : counted.value(),
              positive(size, alike ? size.measured().value() : size.value()));
      return Exact.over(byBatch ? Exact.ceiling(count) : count, unit.size());
    }
    requireLike(time, unit.goesWith(quantity.unit()), counted);
    boolean inOwnUnit = unit.kind().isEmpty() && !quantity.unit().countsPieces();
    return Exact.over(inOwnUnit ? quantity.value() : counted.value(), unit.size());
  }

  private static void requireLike(Cell cell, boolean holds, Cell quantity) {
    if (!holds) {
      throw cell.error(
          ", which is not for what the quantity %s under %s counts; give both one kind of unit, or the size of a batch"
              .formatted(
                  Words.quoted(quantity.text()), Words.quoted(quantity.field().column().label)));
    }
  }

  private static Number positive(Cell cell, Number value) {
    if (value.doubleValue() <= 0) {
      throw cell.error("; give a number above 0");
    }
    return value;
  }
}
