package dev.takt.soak;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Judges solves in a process of its own, so that a crash or a hang is a finding and not the end.
 */
final class Examiner implements Soak.Judge, AutoCloseable {
  private static final int PATIENCE_SECONDS = 60;

  private final String classPath;
  private final ExecutorService reader = Executors.newSingleThreadExecutor();
  private Process process;
  private ObjectOutputStream questions;
  private ObjectInputStream answers;

  private record Question(Case draft, Solve solve, long optimum) implements Serializable {}

  Examiner(String classPath) {
    this.classPath = classPath;
  }

  /** The other process, which ends with its input. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    ObjectOutputStream out = new ObjectOutputStream(System.out);
    out.flush();
    ObjectInputStream in = new ObjectInputStream(System.in);
    while (in.readObject() instanceof Question question) {
      try {
        send(out, question.solve.judge(question.draft, question.optimum));
      } catch (LinkageError e) {
        // An earlier release cannot state a factory.
        send(out, new Solve.Verdict(Solve.Outcome.REFUSED, ""));
      }
    }
  }

  @Override
  public Solve.Verdict judge(Case draft, Solve solve, long optimum) {
    try {
      if (process == null) {
        start();
      }
      send(questions, new Question(draft, solve, optimum));
      return (Solve.Verdict)
          reader.submit(answers::readObject).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (IOException | ExecutionException | TimeoutException e) {
      stop();
      return Solve.Verdict.wrong(
          e instanceof TimeoutException ? "it did not end" : "the JVM aborted");
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    stop();
    reader.shutdownNow();
  }

  private void start() throws IOException {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-ea",
                "-Xmx2g",
                "-XX:+UseSerialGC",
                "-XX:+SuppressFatalErrorMessage",
                "-XX:-CreateCoredumpOnCrash",
                "-cp",
                classPath,
                Examiner.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    questions = new ObjectOutputStream(process.getOutputStream());
    answers = new ObjectInputStream(process.getInputStream());
  }

  private void stop() {
    if (process != null) {
      process.destroyForcibly();
      process = null;
    }
  }

  private static void send(ObjectOutputStream out, Object message) throws IOException {
    out.reset();
    out.writeObject(message);
    out.flush();
  }
}
