package dev.takt.support;

import java.util.function.BooleanSupplier;
import jdk.incubator.vector.ShortVector;

/** Says whether this processor's vectors suit the kernels: from 128 to 512 bits. */
final class VectorWidth implements BooleanSupplier {
  @Override
  public boolean getAsBoolean() {
    int bits = ShortVector.SPECIES_PREFERRED.vectorBitSize();
    return bits >= 128 && bits <= 512;
  }
}
