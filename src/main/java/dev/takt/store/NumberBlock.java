package dev.takt.store;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.Arrays;

/**
 * Numbers that are not negative, as certificates hold them: seven bits a byte, the lowest first.
 */
public final class NumberBlock {
  private byte[] bytes = {};
  private int size;

  public void add(long number) {
    bytes = ByteArrays.grow(bytes, size + 2 * Long.BYTES);
    for (; number > 0x7f; number >>>= 7) {
      bytes[size++] = (byte) (number | 0x80);
    }
    bytes[size++] = (byte) number;
  }

  /** In bytes. */
  public int size() {
    return size;
  }

  public byte[] copy(int from, int to) {
    return Arrays.copyOfRange(bytes, from, to);
  }

  public void clear() {
    size = 0;
  }
}
