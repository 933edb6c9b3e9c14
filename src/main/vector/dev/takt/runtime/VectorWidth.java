package dev.takt.runtime;

import java.util.function.IntSupplier;
import jdk.incubator.vector.ShortVector;

/** Gives the bits in this processor's vectors. */
final class VectorWidth implements IntSupplier {
  @Override
  public int getAsInt() {
    return ShortVector.SPECIES_PREFERRED.vectorBitSize();
  }
}
