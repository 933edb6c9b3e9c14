package dev.takt.model;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Unique names by index. While they are just 1, 2, 3 and so on, none is stored. */
public final class Names {
  private final List<String> stored = new ArrayList<>();
  private @Nullable Object2IntOpenHashMap<String> index;
  private int numbered;

  /** The names 1 to count. */
  public static Names numbers(int count) {
    Names names = new Names();
    names.numbered = count;
    return names;
  }

  public int size() {
    return numbered + stored.size();
  }

  public String get(int i) {
    return i < numbered ? Integer.toString(i + 1) : stored.get(i - numbered);
  }

  /** Adds a name, or for null the next number, and returns its index; -1 if it is taken. */
  public int add(@Nullable String name) {
    if (stored.isEmpty() && (name == null || number(name) == numbered + 1)) {
      return numbered++;
    }
    String text = name == null ? Integer.toString(size() + 1) : name;
    if (indexOf(text) >= 0) {
      return -1;
    }
    if (index == null) {
      index = new Object2IntOpenHashMap<>();
    }
    index.put(text, size());
    stored.add(text);
    return size() - 1;
  }

  public int indexOf(String name) {
    int number = number(name);
    if (number >= 1 && number <= numbered) {
      return number - 1;
    }
    return index == null ? -1 : index.getOrDefault(name, -1);
  }

  Names copy() {
    Names copy = new Names();
    copy.numbered = numbered;
    copy.stored.addAll(stored);
    copy.index = index == null ? null : index.clone();
    return copy;
  }

  /** The positive number that the name spells in the plain way, or else 0. */
  private static int number(String name) {
    if (name.isEmpty() || name.length() > 9 || name.charAt(0) == '0') {
      return 0;
    }
    int value = 0;
    for (int i = 0; i < name.length(); i++) {
      int digit = name.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return 0;
      }
      value = 10 * value + digit;
    }
    return value;
  }

  /** Whether the names are just 1, 2, 3 and so on. */
  public boolean areNumbers() {
    return stored.isEmpty();
  }
}
