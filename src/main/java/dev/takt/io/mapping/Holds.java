package dev.takt.io.mapping;

import dev.takt.io.cells.Column;
import dev.takt.io.cells.Measure;
import dev.takt.io.cells.Words;
import dev.takt.store.Exact;
import org.jspecify.annotations.Nullable;

/** What the cells of a role are. */
public enum Holds {
  NAME,
  /** A length of time, which may be for an amount, or be given as a rate. */
  WORK,
  LENGTH,
  /** A point in time, for which a bare date is that day's start; or its end. */
  START,
  END,
  NUMBER,
  /** A place in an order of urgency, as a number from 1 or a word. */
  RANK,
  AMOUNT,
  /** A whole number from 0. */
  COUNT,
  /** A number that may be a percentage. */
  FACTOR,
  FLAG,
  STATUS,
  LINKS,
  UNIT,
  /** Machines, each of which may have its time. */
  TIMED,
  /** A time of day. */
  HOUR,
  DATE,
  ANY;

  public boolean isTime() {
    return this == WORK || this == TIMED || this == LENGTH || isPoint();
  }

  public boolean isPoint() {
    return this == START || this == END;
  }

  /** Whether its cells are read as numbers, with a decimal mark. */
  public boolean isNumber() {
    return isTime() || this == NUMBER || this == AMOUNT || this == COUNT || this == FACTOR;
  }

  /** The unit that a text names for such cells, or null. An amount may count anything. */
  public @Nullable Measure unit(String text) {
    return this == AMOUNT ? Measure.ofAmount(text) : Measure.of(text);
  }

  /** Whether such cells can be in that unit. */
  public boolean takes(Measure unit) {
    return switch (this) {
      case WORK, TIMED -> unit.isByAmount() || !unit.hasAmount();
      case LENGTH, START, END, HOUR -> !unit.isByAmount() && !unit.hasAmount();
      case AMOUNT -> !unit.isTime() && !unit.kind().equals(Measure.SHARE);
      case FACTOR -> !unit.isTime() && (!unit.hasAmount() || unit.kind().equals(Measure.SHARE));
      case COUNT -> !unit.isTime() && unit.countsPieces() && Exact.same(unit.size(), 1);
      case ANY -> true;
      default -> !unit.isTime() && !unit.hasAmount();
    };
  }

  /** Whether the column's cells look like such. */
  public boolean fits(Column cells) {
    boolean numeric = cells.hasNumbers() && cells.dates == 0;
    return switch (this) {
      case WORK, LENGTH, NUMBER, AMOUNT, FACTOR -> numeric;
      case START, END -> numeric || cells.dates > 0;
      case RANK -> cells.isWhole || cells.allMatch(cell -> Words.isIn("urgency", cell));
      case COUNT -> cells.isWhole || cells.allMatch(Words::isFlag);
      case FLAG -> cells.allMatch(Words::isFlag);
      case STATUS ->
          cells.allMatch(Words::isFlag)
              || cells.anyMatch(cell -> Words.isIn("done", cell) || Words.isIn("on-hold", cell));
      case UNIT -> cells.numbers == 0 && cells.allMatch(cell -> Measure.of(cell) != null);
      case HOUR -> cells.anyMatch(cell -> cell.matches(".*\\d.*"));
      case DATE -> cells.dates > 0;
      case NAME, LINKS, TIMED -> cells.dates == 0 && (cells.isWhole || cells.words > 0);
      case ANY -> true;
    };
  }
}
