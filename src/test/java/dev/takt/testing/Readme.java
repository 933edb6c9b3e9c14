package dev.takt.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The README's library example. */
public final class Readme {
  private Readme() {}

  /** Saves it as the class {@code Example}, with the imports that the README names. */
  public static Path saveExample(Path folder) throws IOException {
    String body =
        Files.readString(Path.of("README.md")).replaceAll("(?s).*?```java\n(.*?)```.*", "$1");
    String source =
        "import dev.takt.*; import dev.takt.problem.*; import java.time.*; import java.util.concurrent.*;\n"
            + "public class Example { public static void main(String[] args) {\n"
            + body
            + "}}\n";
    return Files.writeString(Files.createDirectories(folder).resolve("Example.java"), source);
  }
}
