package dev.takt.arrays;

import java.util.Arrays;

/** A binary heap of items by ascending key, with ties by ascending item. */
public final class Heap {
  private long[] keys = new long[4];
  private int[] items = new int[4];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public long leastKey() {
    return keys[0];
  }

  public int least() {
    return items[0];
  }

  public void add(long key, int item) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, size + size / 2);
      items = Arrays.copyOf(items, keys.length);
    }
    int at = size++;
    while (at > 0 && !isBefore((at - 1) / 2, key, item)) {
      at = pull((at - 1) / 2, at);
    }
    keys[at] = key;
    items[at] = item;
  }

  public int poll() {
    int least = items[0];
    long key = keys[--size];
    int item = items[size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && isBefore(child + 1, keys[child], items[child])) {
        child++;
      }
      if (!isBefore(child, key, item)) {
        break;
      }
      at = pull(child, at);
    }
    keys[at] = key;
    items[at] = item;
    return least;
  }

  private boolean isBefore(int at, long key, int item) {
    return keys[at] < key || (keys[at] == key && items[at] < item);
  }

  private int pull(int from, int to) {
    keys[to] = keys[from];
    items[to] = items[from];
    return from;
  }
}
