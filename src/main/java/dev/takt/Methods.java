package dev.takt;

import dev.takt.auto.Auto;
import dev.takt.classic.BestFirst;
import dev.takt.classic.Eqr;
import dev.takt.classic.Exhaustive;
import dev.takt.classic.Genetic;
import dev.takt.classic.InTree;
import dev.takt.classic.KovalyovXu;
import dev.takt.classic.ListRules;
import dev.takt.classic.Sevastyanov;
import dev.takt.classic.SortingRule;
import dev.takt.classic.YalaouiChu;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.search.Method;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.Parameters;
import dev.takt.solver.cpsat.CpSat;
import dev.takt.solver.flowshop.exact.BranchAndBound;
import dev.takt.solver.flowshop.heuristic.Beam;
import dev.takt.solver.flowshop.heuristic.DistributedGreedy;
import dev.takt.solver.flowshop.heuristic.IteratedGreedy;
import dev.takt.solver.flowshop.heuristic.Neh;
import dev.takt.solver.flowshop.line.LineBeam;
import dev.takt.solver.flowshop.line.LineGreedy;
import dev.takt.solver.flowshop.line.LineNeh;
import dev.takt.solver.flowshop.line.exact.LineTree;
import dev.takt.solver.flowshop.line.exact.NoWaitTour;
import dev.takt.solver.general.Dispatch;
import dev.takt.solver.general.LocalSearch;
import dev.takt.solver.hybrid.Rerouting;
import dev.takt.solver.mip.OjAlgoMip;
import dev.takt.solver.mip.ScipMip;
import dev.takt.solver.parallel.TaskGraph;
import dev.takt.solver.parallel.makespan.MakespanBranchAndBound;
import dev.takt.solver.parallel.sum.CommonDueDate;
import dev.takt.solver.parallel.sum.SumBranchAndBound;
import dev.takt.solver.parallel.sum.SumLocalSearch;
import dev.takt.solver.prover.Prover;
import dev.takt.solver.shop.ActivityLists;
import dev.takt.solver.shop.LagAnnealing;
import dev.takt.solver.shop.LoadAnnealing;
import dev.takt.solver.shop.Reinsertion;
import dev.takt.solver.shop.Subsets;
import dev.takt.solver.shop.TabuSearch;
import dev.takt.solver.shop.WorkerSearch;
import dev.takt.solver.shop.orders.OrderBook;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The registry: adding a method is one line in {@link #builtIn}. */
final class Methods {
  static final Method AUTO = new Auto();

  private Methods() {}

  /** Takt's own methods, then those that the class path provides as services. */
  static List<Method> all() {
    List<Method> all = new ArrayList<>(builtIn());
    try {
      for (Method provided : ServiceLoader.load(Method.class)) {
        if (all.stream().anyMatch(known -> known.name().equalsIgnoreCase(provided.name()))) {
          throw new InputException(
              "the class %s calls its method '%s', a name that is taken; rename it"
                  .formatted(provided.getClass().getName(), provided.name()));
        }
        all.add(provided);
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException(
          "a method on the class path cannot be loaded ("
              + e.getMessage()
              + "); correct or remove it");
    }
    return List.copyOf(all);
  }

  private static List<Method> builtIn() {
    List<Method> single =
        List.of(
            AUTO, // One per line.
            new ByShape(
                new BranchAndBound(),
                new MakespanBranchAndBound(),
                new SumBranchAndBound(),
                new NoWaitTour(),
                new LineTree(),
                new Prover()),
            new CpSat(),
            new Dispatch(),
            new Alias(
                "forward-backward",
                TaskGraph.PLAIN.with(
                    Feature.MAKESPAN, Feature.MAX_LATENESS, Feature.RELEASES, Feature.PRECEDENCES),
                new ByShape(new ActivityLists(), new LocalSearch())),
            new ByShape(new SumLocalSearch(), new LocalSearch()),
            new TabuSearch(),
            new ActivityLists(),
            new OrderBook(),
            new LoadAnnealing(),
            new Subsets(),
            new Alias("lns", Features.FACTORY.with(Feature.LIMIT), new LocalSearch()),
            new Reinsertion(),
            new WorkerSearch(),
            new LagAnnealing(),
            new DistributedGreedy(),
            new CommonDueDate(),
            new InTree(),
            new KovalyovXu(),
            new YalaouiChu(),
            new Eqr(),
            new OjAlgoMip(),
            new ScipMip(),
            new ByShape(new Neh(), new LineNeh()),
            new ByShape(new IteratedGreedy(), new Rerouting(), new LineGreedy()),
            new Rerouting(),
            new Alias("clause-learning", new Rerouting().handledFeatures(), new Prover()),
            new Sevastyanov(),
            new ByShape(new Beam(), new LineBeam()),
            new Exhaustive(),
            new Genetic());
    return Stream.of(single, SortingRule.all(), BestFirst.all(), ListRules.all())
        .<Method>flatMap(List::stream)
        .toList();
  }

  static Method named(String text) {
    return Parameters.applied(find(text.strip().split(":", -1)[0]), text);
  }

  /** Throws if the method does not take the problem, naming those that do. */
  static void requireFit(Method method, Problem problem) {
    Optional<String> refusal = BuiltIn.refusal(method, problem);
    if (refusal.isPresent()) {
      List<String> fitting =
          all().stream()
              .filter(m -> BuiltIn.refusal(m, problem).isEmpty())
              .map(Method::name)
              .toList();
      throw new InputException(
          "%s cannot solve this %s problem: it %s%s"
              .formatted(
                  method.name(),
                  problem,
                  refusal.get(),
                  fitting.isEmpty() ? "" : "; use one of " + String.join(", ", fitting)));
    }
  }

  private static Method find(String name) {
    // The search for services opens every jar, so it comes second.
    for (Method method : builtIn()) {
      if (method.name().equalsIgnoreCase(name)) {
        return method;
      }
    }
    for (Method method : all()) {
      if (method.name().equalsIgnoreCase(name)) {
        return method;
      }
    }
    throw new InputException(
        "unknown method '"
            + name
            + "'; use one of "
            + String.join(", ", all().stream().map(Method::name).toList()));
  }
}
