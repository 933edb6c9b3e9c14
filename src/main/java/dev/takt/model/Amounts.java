package dev.takt.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/** A few amounts above 0 by ascending key, such as what is needed of each resource. Immutable. */
public final class Amounts {
  public static final Amounts NONE = new Amounts(new int[0], new long[0]);

  private final int[] keys;
  private final long[] values;

  private Amounts(int[] keys, long[] values) {
    this.keys = keys;
    this.values = values;
  }

  /** Leaves out the zeros. */
  public static Amounts of(Map<Integer, ? extends Number> amounts) {
    // Plain loops, since this runs for each operation before the JVM has compiled anything.
    int[] keys = new int[amounts.size()];
    int size = 0;
    for (Map.Entry<Integer, ? extends Number> amount : amounts.entrySet()) {
      keys[size] = amount.getKey();
      size += amount.getValue().longValue() == 0 ? 0 : 1;
    }
    keys = Arrays.copyOf(keys, size);
    Arrays.sort(keys);
    long[] values = new long[size];
    for (int i = 0; i < size; i++) {
      values[i] = Objects.requireNonNull(amounts.get(keys[i])).longValue();
    }
    return size == 0 ? NONE : new Amounts(keys, values);
  }

  public int size() {
    return keys.length;
  }

  public int key(int index) {
    return keys[index];
  }

  public long value(int index) {
    return values[index];
  }

  /** The amount for the key, which may be 0. */
  public long get(int key) {
    int index = Arrays.binarySearch(keys, key);
    return index < 0 ? 0 : values[index];
  }

  /** For each key of either, what the function makes of the two amounts. */
  public Amounts merge(Amounts other, LongBinaryOperator function) {
    Map<Integer, Long> merged = new HashMap<>();
    for (int[] some : List.of(keys, other.keys)) {
      for (int key : some) {
        merged.put(key, function.applyAsLong(get(key), other.get(key)));
      }
    }
    return of(merged);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Amounts amounts
        && Arrays.equals(keys, amounts.keys)
        && Arrays.equals(values, amounts.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(keys) + Arrays.hashCode(values);
  }
}
