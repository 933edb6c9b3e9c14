package dev.takt.solver.flowshop.heuristic;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The {@link BeamKernel} with one job in each lane. */
final class VectorBeamKernel extends BeamKernel {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

  @Override
  void rate(
      int[] time, int first, int end, int[] ready, int[] room, BeamGuide guide, float[] costs) {
    FloatVector barrier = FloatVector.broadcast(FLOATS, guide.barrier);
    float[] weight = guide.weight;
    for (int i = first; i < end; i += INTS.length()) {
      int at = first * ready.length + i - first;
      IntVector finish = IntVector.zero(INTS);
      IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
      FloatVector cost = FloatVector.zero(FLOATS);
      for (int k = 0; k < ready.length; k++, at += GROUP) {
        IntVector start = finish.max(IntVector.broadcast(INTS, ready[k]));
        IntVector slack = IntVector.broadcast(INTS, room[k]).sub(start);
        least = least.min(slack);
        FloatVector real = floats(slack);
        cost = cost.add(barrier.div(real).sub(real.mul(FloatVector.broadcast(FLOATS, weight[k]))));
        finish = start.add(IntVector.fromArray(INTS, time, at));
      }
      FloatVector excess = floats(least.sub(IntVector.broadcast(INTS, guide.margin)));
      cost.blend(Float.POSITIVE_INFINITY, excess.compare(VectorOperators.LE, 0f))
          .intoArray(costs, i);
    }
  }

  private static FloatVector floats(IntVector values) {
    return (FloatVector) values.convertShape(VectorOperators.I2F, FLOATS, 0);
  }
}
