package dev.takt.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs and times whole processes, and reads the tables of best-known values. */
final class Runs {
  static final String LAUNCHER = System.getProperty("takt.launcher", "./takt");

  private Runs() {}

  /** A finished process. */
  record Run(String output, double seconds) {
    String field(String name) {
      Matcher matcher = Pattern.compile("\"" + name + "\": *\"?([^\",\\s}]+)").matcher(output);
      return matcher.find() ? matcher.group(1) : "null";
    }

    double number(String name) {
      return field(name).equals("null") ? Double.NaN : Double.parseDouble(field(name));
    }

    String notes() {
      return output.lines().filter(line -> line.contains("\"notes\"")).findFirst().orElse("");
    }

    boolean proven() {
      return field("status").equals("optimal");
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%-8s best %-7s bound %-7s nodes %-11s %7.2f s",
          field("status"),
          field("objective"),
          field("lowerBound"),
          field("nodes"),
          seconds);
    }
  }

  /** Solves with two threads, unless the arguments say otherwise. */
  static Run solve(Object problem, double limit, String... more) {
    List<String> command =
        new ArrayList<>(
            List.of(
                LAUNCHER,
                "solve",
                problem.toString(),
                "--json",
                "--quiet",
                "--time-limit",
                "" + limit));
    command.addAll(List.of(more));
    if (!command.contains("--threads")) {
      command.addAll(List.of("--threads", "2"));
    }
    return process(command);
  }

  static Run process(List<String> command) {
    return process(command, Path.of("."));
  }

  static Run process(List<String> command, Path folder) {
    try {
      long began = System.nanoTime();
      Process process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() > 1) {
        throw new IllegalStateException("failed: " + command);
      }
      return new Run(output, (System.nanoTime() - began) / 1e9);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The rows of a plain CSV file, by column name. */
  static List<Map<String, String>> table(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    String[] names = lines.get(0).split(",", -1);
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      Map<String, String> row = new LinkedHashMap<>();
      String[] cells = line.split(",", -1);
      for (int i = 0; i < names.length; i++) {
        row.put(names[i], cells[i]);
      }
      rows.add(row);
    }
    return rows;
  }

  static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  static double median(double... values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }

  /** Stops the benchmark if a run contradicts a known schedule's value. */
  static void requireSound(Object name, Run run, double known) {
    if (run.number("lowerBound") > known) {
      throw new AssertionError(
          name + ": the bound passes the best-known value " + known + ": " + run);
    }
  }
}
