package dev.takt.flowshop;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The {@link BeamKernel} with one job in each lane. */
final class VectorBeamKernel extends BeamKernel {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

  @Override
  void bounds(int[][] time, int count, int[] node, int at, int[] beyond, int[] bounds) {
    for (int i = 0; i < count; i += INTS.length()) {
      IntVector end = IntVector.zero(INTS);
      IntVector bound = end;
      for (int k = 0; k < time.length; k++) {
        end = end.max(node[at + k]);
        bound = bound.max(end.add(beyond[k]));
        end = end.add(IntVector.fromArray(INTS, time[k], i));
      }
      bound.intoArray(bounds, i);
    }
  }

  @Override
  void idleness(int[][] time, int count, int[] node, int at, int[] idle, float[] shares) {
    for (int i = 0; i < count; i += INTS.length()) {
      IntVector end = IntVector.zero(INTS);
      FloatVector share = FloatVector.zero(FLOATS);
      for (int k = 0; k < time.length; k++) {
        IntVector start = end.max(node[at + k]);
        end = start.add(IntVector.fromArray(INTS, time[k], i));
        share = share.add(floats(start.add(idle[k])).div(floats(end.add(1))));
      }
      share.intoArray(shares, i);
    }
  }

  private static FloatVector floats(IntVector values) {
    return (FloatVector) values.convertShape(VectorOperators.I2F, FLOATS, 0);
  }
}
