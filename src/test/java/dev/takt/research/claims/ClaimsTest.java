package dev.takt.research.claims;

import static dev.takt.research.claims.Claim.Verdict.CONFIRMED;
import static dev.takt.research.claims.Claim.Verdict.INCONCLUSIVE;
import static dev.takt.research.claims.Claim.Verdict.REFUTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.research.claims.Paper.Setting;
import dev.takt.search.Budget;
import dev.takt.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("extra")
class ClaimsTest {
  private final Setting setting =
      new Setting(false, null, new Budget(1e9, Budget.UNLIMITED, 2, 1), line -> {});

  @Test
  void rulesGiveAllThreeVerdicts() {
    assertThat(Rules.share("", 50, 5, 5000, 10_000).verdict()).isEqualTo(CONFIRMED);
    assertThat(Rules.share("", 60, 5, 5000, 10_000).verdict()).isEqualTo(REFUTED);
    assertThat(Rules.share("", 100, 5, 3, 3).verdict()).isEqualTo(INCONCLUSIVE);
    assertThat(Rules.signTest("", "", 6, 0, 9).verdict()).isEqualTo(CONFIRMED);
    assertThat(Rules.signTest("", "", 0, 6, 9).verdict()).isEqualTo(REFUTED);
    assertThat(Rules.signTest("", "", 5, 0, 9).verdict()).isEqualTo(INCONCLUSIVE);
    assertThat(Rules.always("", "", 1, 1000, "").verdict()).isEqualTo(REFUTED);
  }

  @Test
  void trialsFoldInOrderUntilCancelled() {
    List<Integer> seen = new ArrayList<>();
    ChunkedExperiment.run(300, setting, i -> i, seen::add);
    assertThat(seen).isEqualTo(IntStream.range(0, 300).boxed().toList());
    setting.budget().cancel();
    assertThatThrownBy(() -> ChunkedExperiment.run(1, setting, i -> i, seen::add))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void theExampleAndTheBoundsHold() {
    assertThat(new KosolapPaper().run(setting).claims().subList(0, 4))
        .allMatch(claim -> claim.verdict() == CONFIRMED);
    assertThat(new SevastyanovPaper().run(setting).claims().get(0).verdict()).isEqualTo(CONFIRMED);
  }

  @Test
  void graphsAreFoundAndEveryFormatIsWritten(@TempDir Path folder) throws IOException {
    StringBuilder chain = new StringBuilder("100\n0 0 0\n");
    for (int task = 1; task <= 101; task++) {
      chain.append(task + (task == 101 ? " 0 1 " : " 3 1 ") + (task - 1) + "\n");
    }
    Files.writeString(Files.createDirectory(folder.resolve("deep")).resolve("a.stg"), chain);
    List<String> args = new ArrayList<>(List.of("claims", "dubrovskaja", "--graphs=" + folder));
    List<String> names = List.of("c.json", "c.csv", "c.md", "c.html");
    names.forEach(name -> args.add("--output=" + folder.resolve(name)));
    assertThat(run(0, args.toArray(String[]::new))).contains("needs STG graphs of 300 tasks");
    for (String name : names) {
      assertThat(Files.readString(folder.resolve(name))).contains("100% (20.65 to 100, n = 1)");
    }
  }

  @Test
  void missingGraphsAreInconclusiveAndBadInputIsRefused(@TempDir Path empty) {
    assertThat(run(0, "claims", "dubrovskaja", "--json"))
        .contains("\"inconclusive\"")
        .doesNotContain("confirmed", "refuted");
    assertThat(run(2, "claims", "nobody")).contains("unknown paper", "kosolap");
    assertThat(run(2, "claims", "--graphs=" + empty)).contains("no .stg files");
    assertThat(run(2, "claims", "--output=a.pdf")).contains(".html");
    assertThat(run(2, "claims", "--threads=0")).contains("thread");
  }

  private static String run(int status, String... args) {
    return Command.run("", args).expect(status);
  }
}
