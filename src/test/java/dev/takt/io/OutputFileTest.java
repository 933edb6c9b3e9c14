package dev.takt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.problem.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  @Test
  void writesWholeOrNotAtAll(@TempDir Path folder) {
    Path file = folder.resolve("out.json");
    OutputFile.write(file, out -> out.write('a'));
    assertThatThrownBy(
            () ->
                OutputFile.write(
                    file,
                    out -> {
                      out.write('b');
                      throw new IOException("disk full");
                    }))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("disk full");
    assertThat(file).hasContent("a");
    assertThat(folder.toFile().list()).containsExactly("out.json");
  }

  @Test
  void refusesInputsAndMissingFolders(@TempDir Path folder) throws IOException {
    Path input = Files.writeString(folder.resolve("in.json"), "{}");
    assertThatThrownBy(
            () -> OutputFile.requireWritable(folder.resolve("./in.json"), List.of(input)))
        .hasMessageContaining("input");
    assertThatThrownBy(() -> OutputFile.requireWritable(folder.resolve("no/x.json"), List.of()))
        .hasMessageContaining("does not exist");
  }
}
