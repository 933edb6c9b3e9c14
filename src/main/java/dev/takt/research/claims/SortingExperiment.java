package dev.takt.research.claims;

import dev.takt.classic.SortingRule;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.exact.TinyShop;
import java.util.SplittableRandom;

/** The frontal and lexicographic rules on the same random flow shops. */
final class SortingExperiment {
  final int jobs;
  final int stages;
  final Errors frontal = new Errors();
  final Errors lexicographic = new Errors();

  /** The instances on which lexicographic is shorter, longer and as long. */
  long wins;

  long losses;
  long ties;

  /** An empty trial. One that pools several sizes has 0 for what varies. */
  SortingExperiment(int jobs, int stages) {
    this.jobs = jobs;
    this.stages = stages;
  }

  /** Fills in the paper's distribution, 1 to 50. */
  static long[] draw(long[] time, SplittableRandom random) {
    for (int i = 0; i < time.length; i++) {
      time[i] = random.nextInt(1, 51);
    }
    return time;
  }

  /** Measures both rules against the optimum of each instance. */
  static SortingExperiment solved(int jobs, int stages, int count, SplittableRandom random) {
    SortingExperiment trial = new SortingExperiment(jobs, stages);
    TinyShop solver = new TinyShop(jobs, stages);
    long[] time = new long[jobs * stages];
    for (int i = 0; i < count; i++) {
      draw(time, random);
      long byWork = byWork(time, stages);
      long byList = byList(time, stages);
      double optimum = (double) solver.optimum(time, Math.min(byWork, byList));
      trial.frontal.add((double) byWork, optimum);
      trial.lexicographic.add((double) byList, optimum);
      trial.score(byWork, byList);
    }
    return trial;
  }

  /** Only counts wins, on 100 jobs and 5 to 10 stages. */
  static SortingExperiment large(int count, SplittableRandom random) {
    SortingExperiment trial = new SortingExperiment(100, 0);
    for (int i = 0; i < count; i++) {
      int stages = random.nextInt(5, 11);
      long[] time = draw(new long[trial.jobs * stages], random);
      trial.score(byWork(time, stages), byList(time, stages));
    }
    return trial;
  }

  void addAll(SortingExperiment other) {
    frontal.addAll(other.frontal);
    lexicographic.addAll(other.lexicographic);
    wins += other.wins;
    losses += other.losses;
    ties += other.ties;
  }

  long count() {
    return wins + losses + ties;
  }

  private static long byWork(long[] time, int stages) {
    return FlowShop.makespan(time, stages, SortingRule.frontal(time, stages));
  }

  private static long byList(long[] time, int stages) {
    return FlowShop.makespan(time, stages, SortingRule.lexicographic(time, stages));
  }

  private void score(long byWork, long byList) {
    wins += byList < byWork ? 1 : 0;
    losses += byList > byWork ? 1 : 0;
    ties += byList == byWork ? 1 : 0;
  }
}
