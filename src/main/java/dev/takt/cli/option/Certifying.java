package dev.takt.cli.option;

import dev.takt.Progress;
import dev.takt.Result;
import dev.takt.Status;
import dev.takt.io.OutputFile;
import dev.takt.io.schedule.CertificateFile;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.exact.CertificateWriter;
import dev.takt.solver.prover.Transcript;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** Writes the kind of certificate that suits a solved problem, or says why there is none. */
final class Certifying {
  /** A bound that propagation alone gives is certified even after the time limit. */
  private static final double LEAST_SECONDS = 1;

  private static final String STOPPED =
      "no certificate was written, because the run was stopped first; raise --time-limit";

  private final Path file;
  private final Result result;
  private final Problem problem;
  private final Consumer<String> say;

  Certifying(Path file, Result result, Consumer<String> say) {
    this.file = file;
    this.result = result;
    this.say = say;
    problem = result.problem();
  }

  /** The budget for the rest of a run that has so many seconds left. */
  Budget budget(double seconds, int threads) {
    double granted = problem.isPermutation() ? seconds : Math.max(LEAST_SECONDS, seconds);
    return new Budget(granted, Budget.UNLIMITED, threads, 1);
  }

  void write(Transcript transcript, Budget budget) {
    Schedule best = result.schedule().orElse(null);
    try {
      if (best == null) {
        say.accept("no certificate was written, because there is no schedule to certify");
      } else if (!problem.isPermutation()) {
        writeLemmas(best, transcript, budget);
      } else if (result.status() != Status.OPTIMAL) {
        say.accept("no certificate was written, because optimality is not proven");
      } else if (FlowShop.isTextbook(problem)) {
        writeMakespan(Checker.objective(best), budget);
      } else {
        OutputFile.write(file, out -> CertificateFile.writePrefixes(best, budget, out));
      }
    } catch (CancellationException e) {
      say.accept(STOPPED);
    } catch (OutOfMemoryError e) {
      say.accept("no certificate was written, because memory ran out; raise -Xmx in TAKT_OPTS");
    }
  }

  private void writeLemmas(Schedule best, Transcript transcript, Budget budget) {
    long claimed = lowerBound(Checker.objective(best));
    transcript.complete(best, claimed, budget);
    long bound = transcript.bound().orElseThrow(CancellationException::new);
    OutputFile.write(file, out -> CertificateFile.writeLemmas(problem, transcript, out));
    if (bound < claimed) {
      say.accept(
          "the certificate proves only the bound "
              + problem.value(bound).toPlainString()
              + ", since the time was too short to record more; raise --time-limit");
    }
  }

  /** The result's lower bound in ticks, by bisection, since a result has only its value. */
  private long lowerBound(long upper) {
    long low = -(1L << 61);
    for (long high = upper; low < high; ) {
      long middle = high - (high - low) / 2;
      if (result
          .lowerBound()
          .filter(bound -> problem.value(middle).compareTo(bound) <= 0)
          .isPresent()) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private void writeMakespan(long optimum, Budget budget) {
    String source =
        result.history().stream()
            .filter(step -> step.lowerBound().equals(result.lowerBound()))
            .findFirst()
            .map(Progress::source)
            .orElse("");
    FlowShop shop = new FlowShop(problem);
    OutputFile.write(
        file, out -> CertificateWriter.write(shop, optimum, source, result.nodes(), budget, out));
  }
}
