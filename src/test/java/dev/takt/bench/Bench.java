package dev.takt.bench;

import dev.takt.solver.shop.TabuBench;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** The entry point of {@code bench/run}. docs/benchmarks.md describes each benchmark. */
public final class Bench {
  private Bench() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    switch (argument(args, 0, "")) {
      case "taillard" -> FlowShopBench.taillard(seconds(args, 1, 60));
      case "against" -> FlowShopBench.against(argument(args, 1, "takt"));
      case "correlated" -> FlowShopBench.correlated(seconds(args, 1, 10));
      case "pbb" -> FlowShopBench.againstPbb(argument(args, 1, "bb"));
      case "scaling" -> FlowShopBench.scaling(argument(args, 1, "ta023"));
      case "start-up" -> FlowShopBench.startUp();
      case "bounds" -> FlowShopBench.bounds(data(args), seconds(args, 2, 0.3));
      case "large-graph" -> ListBench.largeGraph();
      case "els" -> ListBench.els(data(args));
      case "worst-case" -> WorstCaseBench.run(seconds(args, 1, 10));
      case "fit-beam" -> BeamFit.flowShops(seconds(args, 1, 600));
      case "fit-hybrid-beam" -> BeamFit.hybridShops(seconds(args, 1, 600));
      case "eqr" -> EqrBench.run();
      case "sevastyanov" -> HybridBench.sevastyanov();
      case "naderi" -> GapBench.naderi(data(args), seconds(args, 2, 10));
      case "large-taillard" -> GapBench.largeTaillard(data(args));
      case "large-vrf" -> GapBench.largeVrf(data(args));
      case "small-vrf" -> GapBench.smallVrf(data(args));
      case "job-shops" -> ShopBench.prove(data(args).resolve("jobshop"), seconds(args, 2, 60));
      case "open-shops" ->
          ShopBench.prove(data(args).resolve("openshop"), seconds(args, 2, 60), "--shop", "open");
      case "carlier-neron" ->
          ShopBench.prove(data(args).resolve("hybrid/carlier-neron"), seconds(args, 2, 10));
      case "warm-start" -> ShopBench.warmAgainstCold(data(args), seconds(args, 2, 5));
      case "other-solvers" ->
          SolverBench.warmAgainstCold(
              data(args), seconds(args, 2, 10), argument(args, 3, "").equals("small"));
      case "graphs" -> TaskBench.graphs(data(args), seconds(args, 2, 5), false);
      case "open-graphs" -> TaskBench.graphs(data(args), seconds(args, 2, 60), true);
      case "relaxed" -> TaskBench.relaxed(data(args), seconds(args, 2, 5));
      case "tardiness" -> TaskBench.tardiness(data(args), seconds(args, 2, 60));
      case "weighted-tardiness" -> TaskBench.weightedTardiness(data(args), seconds(args, 2, 10));
      case "gaps" ->
          GapBench.table(
              data(args),
              seconds(args, 2, 0),
              argument(args, 3, ".*"),
              Arrays.copyOfRange(args, Math.min(4, args.length), args.length));
      case "prover" ->
          ProverBench.run(
              data(args), argument(args, 2, "cp-sat"), argument(args, 3, "la21").split(","));
      case "tabu" -> TabuBench.run(seconds(args, 1, 5));
      case "order-books" -> OrderBookBench.run(seconds(args, 1, 10));
      case "factory" -> FactoryBench.run();
      case "plant" -> FactoryBench.plant();
      case "replan" -> FactoryBench.replan();
      case "scale" -> ScaleBench.run();
      case "sorting" -> SortingBench.run();
      case "certificate" -> ProofBench.certificate(argument(args, 1, "ta022"));
      case "checkpoints" -> ProofBench.checkpoints();
      case "spark" -> ProofBench.spark();
      default -> {
        System.err.println("usage: bench/run BENCHMARK [ARGUMENT]...; see docs/benchmarks.md");
        System.exit(2);
      }
    }
  }

  private static String argument(String[] args, int index, String fallback) {
    return index < args.length ? args[index] : fallback;
  }

  private static double seconds(String[] args, int index, double fallback) {
    return Double.parseDouble(argument(args, index, "" + fallback));
  }

  private static Path data(String[] args) {
    return Path.of(argument(args, 1, "data"));
  }
}
