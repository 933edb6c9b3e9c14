package dev.takt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the tutorial's commands in a shell, and looks for the lines that it quotes. */
@Tag("extra")
class TutorialTest {
  @ParameterizedTest
  @CsvSource({"docs/tutorial.md, calm.html, Ramp", "docs/research/tutorial.md, study.md, neh"})
  void theCommandsPrintWhatThePageSays(
      Path page, String output, String content, @TempDir Path folder)
      throws IOException, InterruptedException {
    Path launcher =
        Files.writeString(
            folder.resolve("takt"),
            "#!/bin/sh\nexec \"$TAKT_JAVA\" -XX:TieredStopAtLevel=1 dev.takt.cli.Main \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    Files.createSymbolicLink(folder.resolve("instances"), Path.of("instances").toAbsolutePath());
    String printed = "";
    for (MatchResult block :
        Pattern.compile("(?ms)^```(sh)?\\n(.*?)^```")
            .matcher(Files.readString(page))
            .results()
            .toList()) {
      if (block.group(1) == null) {
        assertThat(printed.lines()).containsAll(block.group(2).lines().toList());
        continue;
      }
      ProcessBuilder shell =
          new ProcessBuilder("sh", "-ec", block.group(2))
              .directory(folder.toFile())
              .redirectErrorStream(true);
      shell
          .environment()
          .put("TAKT_JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
      shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
      Process process = shell.start();
      printed = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor()).as(printed).isZero();
    }
    assertThat(folder.resolve(output)).content().contains(content);
  }
}
