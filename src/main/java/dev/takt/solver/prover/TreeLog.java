package dev.takt.solver.prover;

import dev.takt.store.NumberBlock;

/** Trees of decisions in preorder, as docs/proofs/shop-certificates.md encodes them. */
final class TreeLog {
  private final boolean isOn;
  private final NumberBlock numbers = new NumberBlock();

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
    return numbers.size();
  }

  byte[] copy(int from, int to) {
    return numbers.copy(from, to);
  }

  void clear() {
    numbers.clear();
  }

  private void number(long number) {
    if (isOn) {
      numbers.add(number);
    }
  }
}
