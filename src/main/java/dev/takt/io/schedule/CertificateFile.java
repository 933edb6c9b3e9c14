package dev.takt.io.schedule;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.takt.certificate.Fingerprint;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.solver.flowshop.line.exact.PrefixCertificate;
import dev.takt.solver.prover.Transcript;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** Writes the certificates of format 3, which docs/proofs/certificates.md gives. */
public final class CertificateFile {
  private static final int FORMAT = 3;
  private static final int LEMMAS = 3;
  private static final int PREFIXES = 4;

  private interface Body {
    void write(DataOutputStream out) throws IOException;
  }

  private CertificateFile() {}

  /** Certifies the transcript's bound, which it must have. */
  public static void writeLemmas(Problem problem, Transcript transcript, OutputStream file)
      throws IOException {
    write(problem, transcript.bound().orElseThrow(), LEMMAS, transcript::write, file);
  }

  /** Certifies a flow shop's least flow time, as {@link PrefixCertificate#write} does. */
  public static void writePrefixes(Schedule best, Budget budget, OutputStream file)
      throws IOException {
    Body levels = out -> PrefixCertificate.write(best, budget, out);
    write(best.problem(), Checker.objective(best), PREFIXES, levels, file);
  }

  private static void write(Problem problem, long bound, int kind, Body body, OutputStream file)
      throws IOException {
    CheckedOutputStream summed = new CheckedOutputStream(file, new CRC32());
    DataOutputStream out = new DataOutputStream(summed);
    out.write("TAKTCERT".getBytes(US_ASCII));
    out.writeInt(FORMAT);
    out.write(Fingerprint.of(problem));
    out.writeLong(bound);
    out.writeInt(kind);
    body.write(out);
    out.writeInt((int) summed.getChecksum().getValue());
    out.flush();
  }
}
