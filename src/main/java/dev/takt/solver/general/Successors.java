package dev.takt.solver.general;

import dev.takt.arrays.Heap;
import dev.takt.bounds.JobChains;
import dev.takt.bounds.Windows;
import dev.takt.model.Tie;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.search.Incumbent;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Some precedences by earlier job, with a count of what each job still waits for. */
final class Successors {
  private final int[][] later;
  private final int[] waiting;

  Successors(Problem problem) {
    this(problem.jobs(), problem::after);
  }

  /** Takes each job's earlier ones. */
  Successors(int jobs, IntFunction<int[]> after) {
    waiting = new int[jobs];
    later = JobChains.successors(jobs, after);
    Arrays.setAll(waiting, job -> after.apply(job).length);
  }

  /**
   * For each job, those that are best placed before it: the ones that it comes after and, as far as
   * that makes no cycle, the ones that a link has it wait for. Pins have an order of their own.
   */
  static IntFunction<int[]> withLinks(Problem problem) {
    if (!problem.features().contains(Feature.TIME_LAGS)
        || problem.features().contains(Feature.PINS)) {
      return problem::after;
    }
    Windows windows = new Windows(problem, Incumbent.INFINITE);
    int[] rank = new int[problem.jobs()];
    Successors hard = new Successors(problem);
    Heap free = new Heap();
    IntConsumer add = job -> free.add(windows.earliestStart(problem.firstOperation(job)), job);
    IntStream.range(0, rank.length).filter(hard::isFree).forEach(add);
    for (int i = 0; i < rank.length; i++) {
      int job = free.poll();
      rank[job] = i;
      hard.finish(job, add);
    }
    IntArrayList[] earlier = new IntArrayList[rank.length];
    Arrays.setAll(earlier, job -> new IntArrayList(problem.after(job)));
    for (Tie link : problem.links()) {
      if (link.type().isTimed() && link.min() >= 0 && rank[link.fromJob()] < rank[link.toJob()]) {
        earlier[link.toJob()].add(link.fromJob());
      }
    }
    return job -> earlier[job].intStream().sorted().distinct().toArray();
  }

  boolean isFree(int job) {
    return waiting[job] == 0;
  }

  /** Marks the job as placed, and passes on each job that waited for nothing else. */
  void finish(int job, IntConsumer freed) {
    for (int i = later[job].length - 1; i >= 0; i--) {
      if (--waiting[later[job][i]] == 0) {
        freed.accept(later[job][i]);
      }
    }
  }
}
