package dev.takt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.io.schedule.FlowShopCheckpoint;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.testing.Command;
import dev.takt.testing.FlowShops;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("extra")
class ProofOptionsTest {
  @TempDir Path folder;
  private String output = "";

  @Test
  void aCertificateProvesTheOptimumAndNoWorseSchedule() {
    Path best = folder.resolve("best.json");
    Path worse = folder.resolve("worse.json");
    Path proof = folder.resolve("proof");
    assertThat(run("solve", "ta011", "--output", best, "--certificate", proof)).isZero();
    assertThat(run("check", "ta011", best, "--certificate", proof)).isZero();
    assertThat(output).contains("no schedule is below 1582");
    run(
        "solve",
        "ta011",
        "--method",
        "neh",
        "--output",
        worse,
        "--certificate",
        folder.resolve("none"));
    assertThat(output).contains("no certificate was written");
    assertThat(folder.resolve("none")).doesNotExist();
    assertThat(run("check", "ta011", worse, "--certificate", proof)).isEqualTo(1);
    assertThat(output).contains("proves only the bound 1582");
  }

  @Test
  void aResumedProofRepeatsAlmostNothing() {
    Path best = folder.resolve("best.json");
    run("solve", "ta012", "--output", best);
    run("solve", "ta012", "--method", "bnb", "--start", best, "--threads", 1, "--json");
    long whole = nodes();
    long pieces = 0;
    int runs = 0;
    do {
      assertThat(
              run(
                  "solve",
                  "ta012",
                  "--method",
                  "bnb",
                  "--start",
                  best,
                  "--threads",
                  1 + runs % 3,
                  "--work-limit",
                  whole / 7,
                  "--checkpoint",
                  folder.resolve("saved"),
                  "--json"))
          .isZero();
      pieces += nodes();
    } while (++runs < 20 && !output.contains("\"optimal\""));
    assertThat(runs).isBetween(6, 9);
    assertThat((double) pieces / (double) whole).isBetween(0.95, 1.03);
  }

  @Test
  void autoResumesToTheOptimum() {
    for (int runs = 0; runs < 200 && !output.contains("\"optimal\""); runs++) {
      assertThat(
              run(
                  "solve",
                  "ta013",
                  "--work-limit",
                  100_000,
                  "--checkpoint",
                  folder.resolve("saved"),
                  "--checkpoint-interval",
                  0.001,
                  "--json"))
          .isZero();
    }
    assertThat(output).containsPattern("\"lowerBound\": ?1496,");
  }

  @Test
  void aDamagedOrForeignCheckpointIsRefusedAndKept() throws IOException {
    Path saved = folder.resolve("saved");
    run(
        "solve",
        "ta021",
        "--method",
        "bnb",
        "--start",
        "none",
        "--work-limit",
        500,
        "--checkpoint",
        saved);
    byte[] whole = Files.readAllBytes(saved);
    assertThat(run("solve", "ta022", "--checkpoint", saved)).isEqualTo(2);
    assertThat(output).contains("another problem");
    assertThat(run("solve", "ta021", "--objective", "total-completion", "--checkpoint", saved))
        .isEqualTo(2);
    Problem other =
        Problem.flowShop(FlowShops.uniform(1, 3, 3)).toBuilder()
            .objective(Objective.TOTAL_COMPLETION)
            .build();
    assertThatThrownBy(() -> new FlowShopCheckpoint(other))
        .hasMessageContaining("does not take the objective total-completion");
    for (int at = 0; at < whole.length; at += 1 + at / 3) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 4;
      for (byte[] damaged : Arrays.asList(flipped, Arrays.copyOf(whole, at))) {
        Files.write(saved, damaged);
        assertThat(run("solve", "ta021", "--checkpoint", saved)).isEqualTo(2);
        assertThat(saved).hasBinaryContent(damaged);
      }
    }
  }

  @Test
  void otherProblemsAreToldSo() {
    for (String option : Arrays.asList("--certificate", "--checkpoint", "--spark")) {
      assertThat(run("solve", "ta001", "--no-wait", option, folder.resolve("file"))).isEqualTo(2);
      assertThat(output).contains(option + " is not for this", "only in a plain flow shop");
      assertThat(run("solve", "instances/machine-shop.json", option, folder.resolve("file")))
          .isEqualTo(2);
      assertThat(output).contains(option + " is not for this", "does not take");
    }
  }

  private long nodes() {
    return Long.parseLong(output.replaceAll("(?s).*\"nodes\": ?(\\d+).*", "$1"));
  }

  private int run(Object... args) {
    Command command = Command.run("", args);
    output = command.output();
    return command.status();
  }
}
