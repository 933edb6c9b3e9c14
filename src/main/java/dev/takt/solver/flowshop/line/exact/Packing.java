package dev.takt.solver.flowshop.line.exact;

/** Numbers from 0 to a known largest, several to a long, in a stretch of a row. */
final class Packing {
  /** Where the stretch ends. */
  final int end;

  private final int from;
  private final int bits;
  private final int perWord;
  private final long mask;

  Packing(int from, int count, long largest) {
    this.from = from;
    bits = Long.SIZE - Long.numberOfLeadingZeros(largest | 1);
    perWord = Long.SIZE / bits;
    mask = -1L >>> -bits;
    end = from + (count + perWord - 1) / perWord;
  }

  void read(long[] rows, int row, long[] values) {
    for (int i = 0, at = row + from; i < values.length; at++) {
      long word = rows[at];
      for (int last = Math.min(values.length, i + perWord); i < last; i++, word >>>= bits) {
        values[i] = word & mask;
      }
    }
  }

  void write(long[] values, long[] rows, int row) {
    for (int i = 0, at = row + from; i < values.length; i += perWord, at++) {
      long word = 0;
      for (int each = Math.min(values.length, i + perWord) - 1; each >= i; each--) {
        word = word << bits | values[each];
      }
      rows[at] = word;
    }
  }

  /** Sets one number, which is still 0. */
  void set(long[] rows, int row, int index, long value) {
    rows[row + from + index / perWord] |= value << (index % perWord * bits);
  }
}
