package dev.takt.auto;

import dev.takt.model.Tie;
import dev.takt.problem.Problem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

/**
 * The sets of jobs that lags and precedences tie together in both directions of time. A project
 * with only those and resources has a schedule if each set alone has one (Bartusch, Möhring and
 * Radermacher 1988).
 */
final class CycleStructures {
  private CycleStructures() {}

  /** Those of several jobs, the smallest first. */
  static List<List<Integer>> of(Problem problem) {
    Graph<Integer, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
    for (int job : problem.precedenceOrder()) {
      graph.addVertex(job);
      Arrays.stream(problem.after(job)).forEach(other -> graph.addEdge(other, job));
    }
    for (Tie link : problem.links()) {
      link.leastLags().forEach(lag -> graph.addEdge(lag.fromJob(), lag.toJob()));
    }
    return new KosarajuStrongConnectivityInspector<>(graph)
        .stronglyConnectedSets().stream()
            .filter(jobs -> jobs.size() > 1)
            .map(jobs -> jobs.stream().sorted().toList())
            .sorted(Comparator.comparingInt(List::size))
            .toList();
  }
}
