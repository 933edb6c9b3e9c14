package dev.takt.prover;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.Arrays;

/** Trees of decisions in preorder, as docs/proofs/shop-certificates.md encodes them. */
final class TreeLog {
  private final boolean isOn;
  private byte[] bytes = {};
  private int size;

  /** A log that is off stays empty. */
  TreeLog(boolean isOn) {
    this.isOn = isOn;
  }

  /** A node that fails by propagation. */
  void leaf() {
    number(0);
  }

  /** A node that tries the literal, and then its negation. */
  void decision(int view, long value) {
    number(view + 1L);
    number((view & 1) == 0 ? value : 1 - value);
  }

  int size() {
    return size;
  }

  byte[] copy(int from, int to) {
    return Arrays.copyOfRange(bytes, from, to);
  }

  void clear() {
    size = 0;
  }

  private void number(long number) {
    if (isOn) {
      bytes = ByteArrays.grow(bytes, size + 2 * Long.BYTES);
      for (; number > 0x7f; number >>>= 7) {
        bytes[size++] = (byte) (number | 0x80);
      }
      bytes[size++] = (byte) number;
    }
  }
}
