package dev.takt.solver.flowshop.line.exact;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** The {@link NextLanes} on vectors. */
final class VectorNextLanes extends NextLanes {
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;

  @Override
  void sweepNext(NextJobs jobs, long[] free) {
    for (int lane = 0; lane < jobs.count; lane += LONGS.length()) {
      LongVector end = LongVector.fromArray(LONGS, jobs.release, lane);
      LongVector slope = LongVector.fromArray(LONGS, jobs.slope, lane);
      LongVector others = LongVector.zero(LONGS);
      for (int k = 0, cell = lane; k < free.length; k++, cell += jobs.stride) {
        LongVector start =
            end.max(
                LongVector.broadcast(LONGS, free[k])
                    .add(LongVector.fromArray(LONGS, jobs.setup, cell)));
        start.intoArray(jobs.start, cell);
        end = start.add(LongVector.fromArray(LONGS, jobs.time, cell));
        others = others.max(slope.mul(end).add(LongVector.fromArray(LONGS, jobs.intercept, cell)));
      }
      end.intoArray(jobs.end, lane);
      others.intoArray(jobs.others, lane);
    }
  }
}
