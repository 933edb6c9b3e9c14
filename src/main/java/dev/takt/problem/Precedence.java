package dev.takt.problem;

import dev.takt.model.Names;
import dev.takt.store.Relation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.jgrapht.traverse.NotDirectedAcyclicGraphException;
import org.jgrapht.traverse.TopologicalOrderIterator;

/** Sorts jobs by precedence, or names a cycle. Uses only algorithms that do not recurse. */
final class Precedence {
  private Precedence() {}

  /** The topological order that is closest to the input order. */
  static int[] order(Relation after, Names jobs) {
    Graph<Integer, DefaultEdge> graph = new SimpleDirectedGraph<>(null, DefaultEdge::new, false);
    for (int job = 0; job < jobs.size(); job++) {
      graph.addVertex(job);
    }
    for (int job = 0; job < jobs.size(); job++) {
      for (int earlier : after.of(job)) {
        graph.addEdge(earlier, job);
      }
    }
    try {
      var sorted = new TopologicalOrderIterator<>(graph, Comparator.<Integer>naturalOrder());
      int[] order = new int[jobs.size()];
      for (int i = 0; i < order.length; i++) {
        order[i] = sorted.next();
      }
      return order;
    } catch (NotDirectedAcyclicGraphException e) {
      throw new InputException(
          "the precedences form a cycle: " + cycle(graph, after, jobs) + "; remove one of them");
    }
  }

  private static String cycle(Graph<Integer, DefaultEdge> graph, Relation after, Names jobs) {
    for (Set<Integer> part :
        new KosarajuStrongConnectivityInspector<>(graph).stronglyConnectedSets()) {
      int job = Collections.min(part);
      for (int earlier : after.of(job)) {
        if (part.contains(earlier)) {
          List<String> names = new ArrayList<>();
          BFSShortestPath.findPathBetween(graph, job, earlier)
              .getVertexList()
              .forEach(member -> names.add(jobs.get(member)));
          names.add(jobs.get(job));
          if (names.size() > 40) {
            List<String> middle = names.subList(20, names.size() - 10);
            String summary = "(" + middle.size() + " more)";
            middle.clear();
            middle.add(summary);
          }
          return String.join(" -> ", names);
        }
      }
    }
    throw new IllegalStateException("a cyclic graph has no cycle");
  }
}
