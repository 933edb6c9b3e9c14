package dev.takt.timing;

import it.unimi.dsi.fastutil.ints.IntArrays;

/** Operations by ascending start. A change costs O(operations behind it). */
final class Bookings {
  /** So near the end, looking at each in turn is fastest. */
  private static final int NEAR = 16;

  private final long[] start;
  int[] ops = IntArrays.EMPTY_ARRAY;
  int size;

  /** Takes the starts by operation, of which none may change while it is here. */
  Bookings(long[] start) {
    this.start = start;
  }

  void add(int op) {
    int at = firstAfter(start[op]);
    if (size == ops.length) {
      ops = IntArrays.grow(ops, size + 1);
    }
    if (at < size) {
      System.arraycopy(ops, at, ops, at + 1, size - at);
    }
    ops[at] = op;
    size++;
  }

  void remove(int op) {
    int at = indexOf(op);
    if (at < --size) {
      System.arraycopy(ops, at + 1, ops, at, size - at);
    }
  }

  int indexOf(int op) {
    int at =
        size > NEAR && start[ops[size - NEAR]] > start[op] ? firstAfter(start[op]) - 1 : size - 1;
    while (ops[at] != op) {
      at--;
    }
    return at;
  }

  /** The operation at that index, or -1. */
  int at(int index) {
    return index < 0 || index >= size ? -1 : ops[index];
  }

  /** The index of the first that starts after that time. It is mostly near the end. */
  int firstAfter(long time) {
    int high = size;
    while (high > 0 && high > size - NEAR && start[ops[high - 1]] > time) {
      high--;
    }
    int low = high > size - NEAR ? high : 0;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (start[ops[middle]] > time) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
