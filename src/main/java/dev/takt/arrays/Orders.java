package dev.takt.arrays;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;

/** Permutations of 0 to n - 1. */
public final class Orders {
  private Orders() {}

  /** 0, 1, 2 and so on. */
  public static int[] identity(int count) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      order[i] = i;
    }
    return order;
  }

  /** By ascending key, with ties in index order. */
  public static int[] by(int count, IntToLongFunction key) {
    long[] keys = new long[count];
    Arrays.setAll(keys, key);
    return sorted(count, (a, b) -> Long.compare(keys[a], keys[b]));
  }

  /** Ascending, with ties in index order. */
  public static int[] sorted(int count, IntComparator comparator) {
    int[] order = identity(count);
    IntArrays.mergeSort(order, comparator);
    return order;
  }

  /** Sorts the first items by their keys, by insertion, which is fastest if few are misplaced. */
  public static void mend(int[] order, int count, long[] key) {
    for (int i = 1; i < count; i++) {
      int item = order[i];
      int at = i;
      for (; at > 0 && key[order[at - 1]] > key[item]; at--) {
        order[at] = order[at - 1];
      }
      order[at] = item;
    }
  }

  /** Puts the items into a uniformly random order. */
  public static void shuffle(int[] items, SplittableRandom random) {
    for (int i = items.length - 1; i > 0; i--) {
      IntArrays.swap(items, i, random.nextInt(i + 1));
    }
  }
}
