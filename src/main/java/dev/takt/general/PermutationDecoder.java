package dev.takt.general;

import dev.takt.problem.Problem;
import java.util.Arrays;

/**
 * Decodes a list in which each job's operations are adjacent, so that all stages share an order.
 */
final class PermutationDecoder extends Decoder {
  private final Machines[] stages;
  private final long[] lastStart;

  PermutationDecoder(Problem problem) {
    super(problem);
    stages = Machines.of(problem);
    lastStart = new long[stages.length];
  }

  @Override
  long decode(int[] list) {
    for (Machines stage : stages) {
      stage.clear();
    }
    Arrays.fill(lastStart, 0);
    Arrays.fill(jobEnd, 0);
    int job = -1;
    long time = 0;
    for (int op : list) {
      if (problem.job(op) != job) {
        job = problem.job(op);
        time = ready(job);
        for (int other : excludes[job]) {
          time = Math.max(time, jobEnd[other]);
        }
      }
      int stage = problem.stage(op);
      time = Math.max(time, lastStart[stage]);
      start[op] = time;
      if (problem.work(op) > 0 || problem.machines(stage) == 1) {
        time = stages[stage].append(op, time, start, machine);
      }
      lastStart[stage] = start[op];
      jobEnd[job] = time;
    }
    return list.length;
  }
}
