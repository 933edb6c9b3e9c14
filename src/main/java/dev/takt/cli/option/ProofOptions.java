package dev.takt.cli.option;

import dev.takt.Result;
import dev.takt.Status;
import dev.takt.auto.Auto;
import dev.takt.certificate.CertificateChecker;
import dev.takt.cli.output.Console;
import dev.takt.io.schedule.CheckpointFile;
import dev.takt.io.schedule.FlowShopCheckpoint;
import dev.takt.io.schedule.ShopCheckpoint;
import dev.takt.problem.Checker;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Method;
import dev.takt.solver.Cluster;
import dev.takt.solver.Journal;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.exact.BranchAndBound;
import dev.takt.solver.flowshop.exact.ClusterBranchAndBound;
import dev.takt.solver.flowshop.exact.Snapshot;
import dev.takt.solver.prover.ClusterSearchers;
import dev.takt.solver.prover.ProofState;
import dev.takt.solver.prover.Prover;
import dev.takt.solver.prover.Transcript;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} that make a proof checkable and durable. */
public final class ProofOptions {
  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Write a record of the proof that 'check --certificate' can replay.")
  @Nullable Path certificate;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Save the search here as it goes, and resume if the file exists.")
  @Nullable Path checkpoint;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "SECONDS",
      description = "The time between checkpoints (default: 30).")
  double interval = 30;

  private final Transcript transcript = new Transcript();
  private Journal<Snapshot> flowShopJournal = Journal.none();
  private Journal<ProofState> shopJournal = Journal.none();

  /** Throws unless a certificate can be for the problem. */
  public static void requireCertifiable(Problem problem) {
    refuse("--certificate", problem, CertificateChecker.refusal(problem));
  }

  private static void refuse(String option, Problem problem, Optional<String> refusal) {
    if (refusal.isPresent()) {
      throw new InputException(
          "%s is not for this %s problem: it %s; leave it out"
              .formatted(option, problem, refusal.get()));
    }
  }

  /** The files that will be written. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (Path file : Arrays.asList(certificate, checkpoint)) {
      if (file != null) {
        files.add(file);
      }
    }
    return files;
  }

  /** Checks that the options suit the problem and the method, and reads the checkpoint. */
  public void prepare(Problem problem, Method method, boolean onSpark, Console console) {
    if (certificate != null) {
      requireCertifiable(problem);
      if (!problem.isPermutation()) {
        refuse("--certificate", problem, new Prover().refusal(problem));
      }
    }
    if (checkpoint != null || onSpark) {
      String option = onSpark ? "--spark" : "--checkpoint";
      refuse(option, problem, durableRefusal(problem));
      if (!List.of("auto", "bnb").contains(method.name())) {
        throw new InputException(option + " is for the branch-and-bound; use --method auto or bnb");
      }
    }
    if (!(interval > 0)) {
      throw new InputException("--checkpoint-interval is " + interval + "; give a number above 0");
    }
    if (checkpoint != null && FlowShop.isTextbook(problem)) {
      flowShopJournal =
          new CheckpointFile<>(
              checkpoint, new FlowShopCheckpoint(problem), interval, console::error);
    } else if (checkpoint != null) {
      shopJournal =
          new CheckpointFile<>(checkpoint, new ShopCheckpoint(problem), interval, console::error);
    }
  }

  /** Why the problem's proof cannot be saved or run on a cluster. */
  private static Optional<String> durableRefusal(Problem problem) {
    if (problem.isPermutation()) {
      return FlowShop.isTextbook(problem)
          ? Optional.empty()
          : Optional.of("takes the permutation rule only in a plain flow shop under makespan");
    }
    return problem.then().isPresent()
        ? Optional.of("does not take a second objective")
        : new Prover().refusal(problem);
  }

  /** The form of the method that records its proof, keeps the checkpoint and uses the cluster. */
  public Method adapt(Method method, Problem problem, @Nullable Cluster cluster) {
    boolean isBnb = method.name().equals("bnb");
    if (!(isBnb || method.name().equals("auto")) || (files().isEmpty() && cluster == null)) {
      return method;
    } else if (!problem.isPermutation()) {
      Prover prover =
          new Prover(
              shopJournal,
              certificate == null ? null : transcript,
              cluster == null ? null : new ClusterSearchers(cluster, JsonRecipe.of(problem)));
      return isBnb ? prover : new Auto(flowShopJournal, prover);
    } else if (cluster != null) {
      return new ClusterBranchAndBound(cluster, flowShopJournal);
    } else if (checkpoint == null) {
      return method;
    }
    return isBnb ? new BranchAndBound(flowShopJournal) : new Auto(flowShopJournal, new Prover());
  }

  /** The best schedule of an earlier run, if there was one. */
  public @Nullable Schedule resumedSchedule(Problem problem) {
    return flowShopJournal
        .resumed()
        .map(saved -> Schedule.ofOrder(problem, saved.sequence()))
        .or(() -> shopJournal.resumed().map(ProofState::best))
        .orElse(null);
  }

  /** Writes what remains to be written once the search has ended, in about so many seconds. */
  public void finish(Result result, double seconds, int threads, Console console) {
    Schedule best = result.schedule().orElse(null);
    if (checkpoint != null && best != null && result.status() == Status.OPTIMAL) {
      long optimum = Checker.objective(best);
      if (result.problem().isPermutation()) {
        List<Integer> order = Arrays.stream(best.sequence().orElseThrow()).boxed().toList();
        flowShopJournal.save(new Snapshot(order, optimum, List.of(), optimum, List.of()));
      } else if (!Files.exists(checkpoint)) {
        // The warm start was enough, so the prover never ran.
        shopJournal.save(ProofState.closed(best, optimum));
      }
    }
    if (certificate != null) {
      Certifying certifying = new Certifying(certificate, result, console::error);
      Budget budget = certifying.budget(seconds, threads);
      console.signals.onSignal(budget::cancel);
      certifying.write(transcript, budget);
    }
  }
}
