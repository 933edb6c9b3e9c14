package dev.takt.testing;

import dev.takt.search.Budget;
import dev.takt.solver.Cluster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;

/** A cluster in this process. Tasks and results travel as bytes, and each task runs twice. */
public final class CopyingCluster implements Cluster {
  private final int cores;
  private final Shelf shelf = copy(new Shelf());
  private int callsLeft;

  /** After so many calls it is cancelled. */
  public CopyingCluster(int cores, int calls) {
    this.cores = cores;
    callsLeft = calls;
  }

  @Override
  public int cores() {
    return cores;
  }

  @Override
  public <R extends Serializable> List<R> run(List<? extends Task<R>> tasks, Budget budget) {
    tasks.forEach(task -> copy(task).call(shelf));
    if (callsLeft-- <= 0) {
      throw new CancellationException();
    }
    return tasks.stream().map(task -> copy(copy(task).call(shelf))).toList();
  }

  @Override
  public void close() {}

  @SuppressWarnings("unchecked")
  private static <T extends Serializable> T copy(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
      out.flush();
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
