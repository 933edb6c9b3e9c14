package dev.takt.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Replays the fuzzer's seeds, which must be read, and its finds, which may only be refused cleanly.
 */
@Tag("extra")
class FindsTest {
  @ParameterizedTest
  @ValueSource(strings = {"text", "json", "csv", "xlsx", "book", "mapping", "schedule"})
  void nothingButCleanErrors(String reader) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/fuzz", reader))) {
      for (Path file : files.toList()) {
        boolean isSeed = file.getFileName().toString().startsWith("seed");
        assertThat(Readers.read(reader, Files.readAllBytes(file)))
            .as("%s", file)
            .isGreaterThanOrEqualTo(isSeed ? 1 : 0);
      }
    }
  }
}
