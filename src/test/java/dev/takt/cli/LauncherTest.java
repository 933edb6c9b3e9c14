package dev.takt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("extra")
class LauncherTest {
  @Test
  @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void runsThroughALinkAndKeepsTheBestScheduleOnCtrlC(@TempDir Path temp) throws Exception {
    Path folder = Files.createDirectory(temp.resolve("with space"));
    String link =
        Files.createSymbolicLink(folder.resolve("link"), Path.of("takt").toAbsolutePath())
            .toString();
    // A background job inherits an ignored SIGINT, so restore what a terminal would give.
    Process solve =
        new ProcessBuilder(
                "perl",
                "-e",
                "$SIG{INT} = 'DEFAULT'; exec @ARGV",
                link,
                "solve",
                "ta051",
                "--output",
                "my plan.json")
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .start();
    try (BufferedReader progress = solve.errorReader(UTF_8)) {
      String line;
      do {
        line = progress.readLine();
        assertThat(line).isNotNull().doesNotContain("Using incubator modules");
      } while (!line.matches(".* best \\d+ .*"));
      assertThat(new ProcessBuilder("bash", "-c", "kill -INT " + solve.pid()).start().waitFor())
          .isZero();
      assertThat(progress.lines()).noneMatch(rest -> rest.contains("Exception"));
      assertThat(solve.waitFor()).isZero();
    } finally {
      solve.destroyForcibly();
    }
    assertThat(Files.readString(folder.resolve("out"))).contains("feasible", "an interrupt");

    Process check =
        new ProcessBuilder(link, "check", "ta051", "-")
            .redirectInput(folder.resolve("my plan.json").toFile())
            .start();
    assertThat(new String(check.getInputStream().readAllBytes(), UTF_8)).startsWith("valid");
    assertThat(check.getErrorStream().readAllBytes()).isEmpty();
    assertThat(check.waitFor()).isZero();
  }
}
