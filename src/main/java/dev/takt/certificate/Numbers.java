package dev.takt.certificate;

import dev.takt.certificate.CertificateChecker.Rejected;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;

/** A block of numbers of any length: seven bits a byte, the lowest first. */
final class Numbers {
  private final byte[] bytes;
  private int at;

  private Numbers(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Reads the block's length, and then the block. */
  static Numbers read(DataInputStream in) throws IOException, Rejected {
    int length = CertificateChecker.readInt(in, 0, Integer.MAX_VALUE);
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return new Numbers(bytes);
  }

  long next(long most) throws Rejected {
    long number = 0;
    for (int shift = 0; shift < Long.SIZE - 1 && at < bytes.length; shift += 7) {
      number |= (bytes[at] & 0x7fL) << shift;
      if (bytes[at++] >= 0) {
        if (number > most) {
          break;
        }
        return number;
      }
    }
    throw new Rejected("it is damaged: a number is missing or out of range");
  }

  void requireEnd() throws Rejected {
    if (at < bytes.length) {
      throw new Rejected("it is damaged: it has numbers that belong to no node");
    }
  }
}
