package dev.takt.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.certificate.CertificateChecker.Rejected;
import dev.takt.io.schedule.CertificateFile;
import dev.takt.problem.Checker;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.solver.prover.Proofs;
import dev.takt.solver.prover.Transcript;
import dev.takt.testing.FlowShops;
import dev.takt.testing.MediumShops;
import dev.takt.testing.RandomFactories;
import dev.takt.testing.RandomProblems;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The certificates of format 3. A forger can always mend the checksum, so these tests do too. */
class ShopCertificateTest {
  private static final int DIGEST_AT = 12;
  private static final int BOUND_AT = 44;

  @Property(tries = 400, seed = "1")
  void noChangeMakesAShopsCertificateProveTooMuch(@ForAll long seed) throws IOException {
    Problem problem =
        seed % 2 == 0
            ? RandomFactories.tiny(seed).firstStep()
            : RandomProblems.mixed(seed, seed % 3 == 0 ? 1L << 45 : 1);
    if (!problem.isPermutation() && CertificateChecker.refusal(problem).isEmpty()) {
      Schedule best =
          Takt.solve(problem, SolveOptions.defaults().threads(1)).schedule().orElse(null);
      if (best != null) {
        requireTight(problem, lemmas(best), Checker.objective(best), seed);
      }
    }
  }

  @Property(tries = 120, seed = "2")
  void noChangeMakesAFlowTimesCertificateProveTooMuch(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    long longest = List.of(2L, 30L, 1L << 45).get(random.nextInt(3));
    long[][] times = FlowShops.random(random, random.nextInt(1, 8), random.nextInt(1, 5), longest);
    ProblemBuilder builder =
        Problem.builder().permutation(true).objective(Objective.TOTAL_COMPLETION);
    Arrays.stream(times[0]).forEach(unused -> builder.stage(null, 1));
    for (long[] row : times) {
      ProblemBuilder.Job job = builder.job(null).weight(seed % 2 == 0 ? 1 : random.nextInt(4));
      for (int stage = 0; stage < row.length; stage++) {
        job.operation(stage, row[stage]);
      }
    }
    Problem problem = builder.build();
    Schedule best =
        Takt.solve(problem, SolveOptions.defaults().threads(1)).schedule().orElseThrow();
    requireTight(problem, prefixes(best), Checker.objective(best), seed);
  }

  @Tag("extra")
  @Test
  void largerProofsSurviveNoDamage() throws IOException {
    Problem flowTime =
        Problem.flowShop(FlowShops.uniform(1, 11, 5)).toBuilder()
            .objective(Objective.TOTAL_COMPLETION)
            .build();
    for (Problem problem :
        List.of(
            flowTime,
            MediumShops.jobShop(5, 10, 10, time -> time),
            MediumShops.draw(MediumShops.Kind.HYBRID, 1),
            MediumShops.draw(MediumShops.Kind.PROJECT, 2))) {
      Schedule best =
          Takt.solve(problem, SolveOptions.defaults().threads(2)).schedule().orElseThrow();
      byte[] whole = problem == flowTime ? prefixes(best) : lemmas(best);
      assertThat(whole.length).isGreaterThan(200);
      requireTight(problem, whole, Checker.objective(best), 1);
      for (int at = 0; at < whole.length; at += 1 + at / 4) {
        byte[] flipped = whole.clone();
        flipped[at] ^= 2;
        for (byte[] damaged :
            List.of(flipped, Arrays.copyOf(whole, at), Arrays.copyOf(whole, whole.length + 1))) {
          assertThatThrownBy(() -> check(problem, damaged)).isInstanceOf(Rejected.class);
        }
      }
    }
  }

  @Test
  void aCertificateIsNoneForAnotherProblemEvenWithItsFingerprint() throws IOException {
    Problem problem = MediumShops.draw(MediumShops.Kind.PROJECT, 3);
    byte[] whole = lemmas(Takt.solve(problem, SolveOptions.defaults()).schedule().orElseThrow());
    Problem easier = problem.toBuilder(job -> true, (feature, resource) -> resource > 0).build();
    assertThatThrownBy(() -> check(easier, whole)).hasMessage("it is for another problem");
    System.arraycopy(Fingerprint.of(easier), 0, whole, DIGEST_AT, 32);
    assertThatThrownBy(() -> check(easier, resealed(whole))).hasMessageContaining("may overlap");
  }

  /** It proves the optimum, and neither it nor a changed one proves more. */
  private static void requireTight(Problem problem, byte[] whole, long optimum, long seed)
      throws IOException {
    assertThat(Proofs.check(problem, whole)).isEqualTo(optimum);
    SplittableRandom random = new SplittableRandom(seed);
    for (int changes = 0; changes < 6; changes++) {
      byte[] forged = whole.clone();
      ByteBuffer.wrap(forged).putLong(BOUND_AT, optimum + 1);
      for (int i = 0; i < changes; i++) {
        forged[random.nextInt(BOUND_AT + 12, whole.length)] ^= (byte) (1 << random.nextInt(8));
      }
      assertThatThrownBy(() -> check(problem, resealed(forged))).isInstanceOf(Rejected.class);
    }
  }

  private static byte[] lemmas(Schedule best) {
    Transcript transcript = new Transcript();
    transcript.complete(best, Checker.objective(best), new Budget(600, Budget.UNLIMITED, 1, 1));
    return Proofs.certificate(best.problem(), transcript);
  }

  private static byte[] prefixes(Schedule best) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CertificateFile.writePrefixes(best, new Budget(600, Budget.UNLIMITED, 2, 1), bytes);
    return bytes.toByteArray();
  }

  private static byte[] resealed(byte[] bytes) {
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, bytes.length - 4);
    ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) sum.getValue());
    return bytes;
  }

  private static void check(Problem problem, byte[] bytes) throws IOException, Rejected {
    CertificateChecker.check(problem, new ByteArrayInputStream(bytes));
  }
}
