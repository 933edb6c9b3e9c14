package dev.takt.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.cli.Main;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** A command that ran in this process: its status, and its standard output and error together. */
public record Command(int status, String output) {
  public static Command run(String stdin, Object[] arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    int status = Main.run(words, new ByteArrayInputStream(stdin.getBytes(UTF_8)), out, out);
    return new Command(status, out.toString(UTF_8));
  }

  /** Requires the status, and returns the output. */
  public String expect(int wanted) {
    assertThat(status).as(output).isEqualTo(wanted);
    return output;
  }
}
