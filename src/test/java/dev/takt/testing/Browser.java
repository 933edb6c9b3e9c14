package dev.takt.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Opens local pages in headless Chromium, which is named by CHROMIUM or found on the PATH. */
public final class Browser {
  /** Blocks every request, and makes the browser report it on the console. */
  private static final String POLICY =
      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';"
          + " script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:\">";

  private final Path scratch;

  /** A loaded page, and its console: script errors, attempted requests and logged messages. */
  public record Loaded(String dom, List<String> console) {}

  /** Keeps copies, profiles and logs in a folder that the caller removes. */
  public Browser(Path scratch) {
    this.scratch = scratch;
  }

  /** Loads a copy of an HTML page with a script, which may be empty, appended. */
  public Loaded load(Path page, String script) throws IOException, InterruptedException {
    String html = Files.readString(page);
    if (!html.contains("<head>")) {
      throw new IllegalArgumentException(page + " has no <head> to put the request policy in");
    }
    Path copy = Files.createTempFile(scratch, "page", ".html");
    Files.writeString(
        copy, html.replaceFirst("<head>", "<head>" + POLICY) + "<script>" + script + "</script>");
    return run(copy, "--dump-dom", "--window-size=1280,900");
  }

  /** Returns a PNG of the top of a page. */
  public byte[] screenshot(Path page, int width, int height)
      throws IOException, InterruptedException {
    Path png = Files.createTempFile(scratch, "screenshot", ".png");
    run(page, "--screenshot=" + png, "--window-size=" + width + "," + height);
    return Files.readAllBytes(png);
  }

  private Loaded run(Path page, String... options) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "chromium");
    List<String> command =
        new ArrayList<>(
            List.of(
                executable(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile")));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox");
    }
    command.addAll(List.of(options));
    command.add(page.toUri().toString());
    Path dom = folder.resolve("dom");
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      if (!process.waitFor(2, TimeUnit.MINUTES) || process.exitValue() != 0) {
        throw new IOException("Chromium failed or hung:\n" + Files.readString(log));
      }
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return new Loaded(
        Files.readString(dom),
        Files.readAllLines(log).stream().filter(line -> line.contains(":CONSOLE")).toList());
  }

  private static String executable() {
    String named = System.getenv("CHROMIUM");
    if (named != null && !named.isEmpty()) {
      return named;
    }
    String[] folders =
        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1);
    return Stream.of("chromium", "chromium-browser", "google-chrome")
        .flatMap(name -> Stream.of(folders).map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "Chromium is not on the PATH. Install it, or set CHROMIUM."));
  }
}
