package dev.takt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.files.ProblemFiles;
import dev.takt.testing.Command;
import dev.takt.testing.MediumShops;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Certificates and checkpoints of the prover, from the command line. */
@Tag("extra")
class ShopProofsTest {
  @TempDir Path folder;
  private Path shop;
  private Path result;
  private Path proof;
  private Path saved;

  @BeforeEach
  void writeShop() {
    shop = folder.resolve("shop.json");
    result = folder.resolve("result.json");
    proof = folder.resolve("proof");
    saved = folder.resolve("saved");
    ProblemFiles.write(MediumShops.jobShop(2, 12, 12, time -> time), shop);
  }

  @Test
  void anyMethodsOptimumIsCertified() {
    for (String method : List.of("auto", "bnb", "cp-sat")) {
      Path problem = method.equals("cp-sat") ? Path.of("instances/parts-job-shop.txt") : shop;
      run(0, "solve", problem, "--method", method, "--output", result, "--certificate", proof);
      assertThat(run(0, "check", problem, result, "--certificate", proof))
          .contains("this one is optimal");
    }
  }

  @Test
  void aStoppedRunCertifiesItsBound() {
    ProblemFiles.write(MediumShops.jobShop(7, 15, 15, time -> time), shop);
    String output =
        run(
            0,
            "solve",
            shop,
            "--work-limit=20000",
            "--json",
            "--output",
            result,
            "--certificate",
            proof);
    assertThat(output).contains("\"feasible\"");
    assertThat(run(1, "check", shop, result, "--certificate", proof))
        .contains(
            "proves only the bound " + output.replaceAll("(?s).*\"lowerBound\": (\\d+).*", "$1"));
  }

  @Test
  void aProofGoesOnFromItsCheckpointAndIsCertifiedWhole() {
    int runs = 0;
    for (String output = ""; !output.contains("\"optimal\""); runs++) {
      assertThat(runs).isLessThan(100);
      output =
          run(
              0,
              "solve",
              shop,
              "--json",
              "--method=bnb",
              "--threads=" + (1 + runs % 2),
              "--work-limit=500",
              "--checkpoint",
              saved,
              "--certificate",
              proof,
              "--output",
              result);
    }
    assertThat(runs).isGreaterThan(2);
    assertThat(run(0, "check", shop, result, "--certificate", proof))
        .contains("this one is optimal");
    assertThat(run(0, "solve", shop, "--json", "--checkpoint", saved))
        .contains("\"optimal\"", "\"nodes\": 0");
  }

  @Test
  void aDamagedOrForeignCheckpointIsRefusedAndLeftAlone() throws IOException {
    run(0, "solve", shop, "--work-limit=500", "--checkpoint", saved);
    byte[] whole = Files.readAllBytes(saved);
    assertThat(run(2, "solve", shop, "--objective=total-completion", "--checkpoint", saved))
        .contains("another problem");
    assertThat(run(2, "solve", "ta001", "--checkpoint", saved)).contains("another problem");
    for (int at = 0; at < whole.length; at += 1 + 2 * at) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 4;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
        Files.write(saved, damaged);
        run(2, "solve", shop, "--checkpoint", saved);
        assertThat(saved).hasBinaryContent(damaged);
      }
    }
  }

  @Test
  void aFlowTimeIsCertified() {
    String[] problem = {"instances/boards-taillard.txt", "--objective=total-completion"};
    run(0, "solve", problem[0], problem[1], "--output", result, "--certificate", proof);
    assertThat(run(0, "check", problem[0], problem[1], result, "--certificate", proof))
        .contains("this one is optimal");
  }

  private static String run(int status, Object... arguments) {
    return Command.run("", arguments).expect(status);
  }
}
