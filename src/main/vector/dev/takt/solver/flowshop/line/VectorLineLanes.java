package dev.takt.solver.flowshop.line;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The {@link LineLanes} on vectors. */
final class VectorLineLanes extends LineLanes {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

  @Override
  void sweepStates(CoarseLine shop, int job, int setups, int[] states, int count, float[] costs) {
    int machines = shop.machines;
    for (int lane = 0; lane < count; lane += INTS.length()) {
      int at = (lane & -CoarseLine.LANES) * machines + (lane & (CoarseLine.LANES - 1));
      IntVector end = IntVector.broadcast(INTS, shop.release[job]);
      for (int k = 0; k < machines; k++, at += CoarseLine.LANES) {
        int setup = setups == NO_SETUP ? 0 : shop.setup[setups + k];
        IntVector start =
            end.max(IntVector.fromArray(INTS, states, at).add(IntVector.broadcast(INTS, setup)));
        if (k > 0 && shop.blocks[k - 1]) {
          start.intoArray(states, at - CoarseLine.LANES);
        }
        end = start.add(IntVector.broadcast(INTS, shop.time[job * machines + k]));
        end.intoArray(states, at);
      }
      IntVector late =
          end.sub(IntVector.broadcast(INTS, shop.due[job]))
              .max(IntVector.zero(INTS))
              .min(IntVector.broadcast(INTS, shop.cap));
      FloatVector cost = floats(late).mul(FloatVector.broadcast(FLOATS, shop.weight[job]));
      FloatVector before = FloatVector.fromArray(FLOATS, costs, lane);
      if (shop.isSum) {
        before.add(cost).intoArray(costs, lane);
      } else {
        before.max(cost).intoArray(costs, lane);
      }
    }
  }

  @Override
  void sweepJobs(
      JobColumns jobs, int first, int setups, int[] free, int at, float[] weights, float[] rates) {
    for (int job = first; job < first + CoarseLine.LANES; job += INTS.length()) {
      int cell = first * weights.length + job - first;
      IntVector end = IntVector.fromArray(INTS, jobs.release, job);
      FloatVector rate = FloatVector.zero(FLOATS);
      for (int k = 0; k < weights.length; k++, cell += CoarseLine.LANES) {
        IntVector ready = IntVector.broadcast(INTS, free[at + k]);
        IntVector start =
            end.max(
                ready.add(
                    IntVector.fromArray(INTS, jobs.setup, setups == NO_SETUP ? 0 : setups + cell)));
        rate = rate.add(floats(start.sub(ready)).mul(FloatVector.broadcast(FLOATS, weights[k])));
        end = start.add(IntVector.fromArray(INTS, jobs.time, cell));
      }
      IntVector late =
          end.sub(IntVector.fromArray(INTS, jobs.due, job))
              .max(IntVector.zero(INTS))
              .min(IntVector.broadcast(INTS, jobs.cap));
      rate.add(floats(late).mul(FloatVector.fromArray(FLOATS, jobs.weight, job)))
          .intoArray(rates, job);
    }
  }

  private static FloatVector floats(IntVector values) {
    return (FloatVector) values.convertShape(VectorOperators.I2F, FLOATS, 0);
  }
}
