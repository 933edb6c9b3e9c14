package dev.takt.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** For each operation a few values by ascending key, such as its times by machine. */
final class SparseRows {
  private final int[] first;
  private final IntArrayList keys = new IntArrayList();
  private final LongArrayList values = new LongArrayList();

  SparseRows(int rows) {
    first = new int[rows + 1];
  }

  void add(int key, long value) {
    keys.add(key);
    values.add(value);
  }

  void endRow(int row) {
    first[row + 1] = keys.size();
  }

  int size(int row) {
    return first.length == 1 ? 0 : first[row + 1] - first[row];
  }

  int key(int row, int index) {
    return keys.elements()[first[row] + index];
  }

  long value(int row, int index) {
    return values.elements()[first[row] + index];
  }

  /** The key's index in the row, or a negative number. */
  int find(int row, int key) {
    return Arrays.binarySearch(keys.elements(), first[row], first[row + 1], key) - first[row];
  }
}
