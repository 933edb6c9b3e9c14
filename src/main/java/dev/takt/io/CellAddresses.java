package dev.takt.io;

import java.io.IOException;

/**
 * Watches a worksheet's bytes for a cell address beyond three letters. The xlsx library would fill
 * its row with empty cells up to there, until memory ran out.
 */
final class CellAddresses {
  private static final int ADDRESS_FOLLOWS = ('r' << 8) | '=';

  private boolean inTag;
  private int lastThree;

  /** The letters of the address so far, or -1 outside one. */
  private int letters = -1;

  void see(byte[] bytes, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      int next = bytes[i] & 0xff;
      boolean quote = next == '"' || next == '\'';
      if (letters >= 0) {
        boolean letter = next >= 'A' && next <= 'Z';
        if (letter ? letters == 3 : !quote && next != '$' && (next < '0' || next > '9')) {
          throw new IOException("a cell address is out of range");
        }
        letters = quote ? -1 : letters + (letter ? 1 : 0);
      } else if (inTag && quote && (lastThree & 0xffff) == ADDRESS_FOLLOWS) {
        letters = (lastThree >> 16) <= ' ' ? 0 : -1;
      }
      inTag = next == '<' || (inTag && next != '>');
      // Space may stand on both sides of the equals sign.
      int last = lastThree & 0xff;
      if (next > ' ' || (last != 'r' && last != '=')) {
        lastThree = ((lastThree << 8) | next) & 0xffffff;
      }
    }
  }
}
