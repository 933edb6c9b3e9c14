package dev.takt.cli.option;

import dev.takt.support.Journal;
import dev.takt.Progress;
import dev.takt.Result;
import dev.takt.Status;
import dev.takt.auto.Auto;
import dev.takt.cli.output.Console;
import dev.takt.flowshop.FlowShop;
import dev.takt.flowshop.exact.BranchAndBound;
import dev.takt.flowshop.exact.CertificateWriter;
import dev.takt.flowshop.exact.ClusterBranchAndBound;
import dev.takt.flowshop.exact.Snapshot;
import dev.takt.io.OutputFile;
import dev.takt.io.schedule.CheckpointFile;
import dev.takt.problem.Checker;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Method;
import dev.takt.support.Cluster;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} that make a flow shop proof checkable and durable. */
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

  private Journal<Snapshot> journal = Journal.none();

  /** Throws unless the problem is one that the option is for. */
  public static void requireFlowShop(String option, Problem problem) {
    if (!FlowShop.isTextbook(problem)) {
      throw new InputException(
          option
              + " is for the permutation flow shop with makespan, and this problem is "
              + problem
              + "; leave it out");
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
      requireFlowShop("--certificate", problem);
    }
    if (checkpoint != null || onSpark) {
      String option = onSpark ? "--spark" : "--checkpoint";
      requireFlowShop(option, problem);
      if (!List.of("auto", "bnb").contains(method.name())) {
        throw new InputException(option + " is for the branch-and-bound; use --method auto or bnb");
      }
    }
    if (!(interval > 0)) {
      throw new InputException("--checkpoint-interval is " + interval + "; give a number above 0");
    }
    if (checkpoint != null) {
      journal = new CheckpointFile(checkpoint, problem, interval, console::error);
    }
  }

  /** The form of the method that keeps the checkpoint and uses the cluster. */
  public Method adapt(Method method, @Nullable Cluster cluster) {
    if (cluster != null) {
      return new ClusterBranchAndBound(cluster, journal);
    }
    if (checkpoint == null) {
      return method;
    }
    return method.name().equals("bnb") ? new BranchAndBound(journal) : new Auto(journal, new dev.takt.prover.Prover());
  }

  /** The best schedule of an earlier run, if there was one. */
  public @Nullable Schedule resumedSchedule(Problem problem) {
    return journal.resumed().map(saved -> Schedule.ofOrder(problem, saved.sequence())).orElse(null);
  }

  /** Writes what remains to be written once the search has ended. */
  public void finish(Result result, Budget budget, Console console) {
    Schedule best = result.schedule().orElse(null);
    if (best == null || result.status() != Status.OPTIMAL) {
      if (certificate != null) {
        console.error("no certificate was written, because optimality is not proven");
      }
      return;
    }
    long optimum = Checker.objective(best);
    if (checkpoint != null) {
      List<Integer> order = Arrays.stream(best.sequence().orElseThrow()).boxed().toList();
      journal.save(new Snapshot(order, optimum, List.of(), optimum, List.of()));
    }
    if (certificate != null) {
      console.signals.onSignal(budget::cancel);
      String source =
          result.history().stream()
              .filter(step -> step.lowerBound().equals(result.lowerBound()))
              .findFirst()
              .map(Progress::source)
              .orElse("");
      try {
        OutputFile.write(
            certificate,
            out ->
                CertificateWriter.write(
                    new FlowShop(result.problem()), optimum, source, result.nodes(), budget, out));
      } catch (CancellationException e) {
        console.error(
            "no certificate was written, because the run was stopped first; raise --time-limit");
      }
    }
  }
}
