package dev.takt.research.study;

import dev.takt.search.Budget;
import dev.takt.solver.Cluster;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Sends each batch of a study to one core of a cluster, where a {@link Referee} evaluates it. */
public final class ClusterEvaluator implements Evaluator {
  private static final int LARGEST_BATCH = 64;

  private final Settings settings;
  private final Cluster cluster;
  private final Budget lifetime = new Budget(Double.MAX_VALUE, Budget.UNLIMITED, 1, 1);

  private ClusterEvaluator(Settings settings, Cluster cluster) {
    this.settings = settings;
    this.cluster = cluster;
  }

  /** A study that keeps more batches under way than there are cores, since more may yet join. */
  public static Study study(Instances instances, Settings settings, Cluster cluster) {
    int underWay = Math.max(16, 2 * cluster.cores());
    int batch = (int) Math.max(1, Math.min(LARGEST_BATCH, instances.size() / underWay));
    return new Study(instances, new ClusterEvaluator(settings, cluster), underWay, batch);
  }

  @Override
  public List<List<Row>> evaluate(List<Instance> batch) {
    try {
      return cluster.run(List.of(new Batch(settings, batch)), lifetime).get(0);
    } catch (CancellationException e) {
      return List.of();
    }
  }

  @Override
  public void cancel() {
    lifetime.cancel();
  }

  private record Batch(Settings settings, List<Instance> instances)
      implements Cluster.Task<ArrayList<List<Row>>> {
    @Override
    @SuppressWarnings("NonApiType") // A task's result must be of a serializable type.
    public ArrayList<List<Row>> call(Cluster.Shelf shelf) {
      try (Referee referee = new Referee(settings)) {
        return new ArrayList<>(referee.evaluate(instances));
      }
    }
  }
}
