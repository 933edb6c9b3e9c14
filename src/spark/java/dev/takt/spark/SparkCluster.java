package dev.takt.spark;

import dev.takt.problem.InputException;
import dev.takt.search.Budget;
import dev.takt.solver.Cluster;
import java.io.File;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** A {@link Cluster} on Apache Spark, which schedules, retries and transports the tasks. */
public final class SparkCluster implements Cluster {
  private static final long GRACE_NANOS = 600_000_000;

  private final JavaSparkContext context;

  /** Spark gives each executor one copy. */
  private final Broadcast<Shelf> shelves;

  /** Connects to a master, such as {@code local[*]} or {@code spark://host:7077}. */
  public SparkCluster(String master) throws URISyntaxException {
    // What spark-submit or a system property has set comes first.
    SparkConf conf =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "takt")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.executor.extraJavaOptions", kernelFlags());
    if (master.startsWith("local")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    } else {
      conf.setIfMissing("spark.jars", ownJars());
    }
    context = new JavaSparkContext(conf);
    shelves = context.broadcast(new Shelf());
  }

  @Override
  public int cores() {
    return Math.max(1, context.defaultParallelism());
  }

  @Override
  public <R extends Serializable> List<R> run(List<? extends Task<R>> tasks, Budget budget) {
    Broadcast<Shelf> shelf = shelves; // The lambda travels, so it must not hold this.
    Future<List<R>> results =
        context
            .parallelize(new ArrayList<Task<R>>(tasks), tasks.size())
            .map(task -> task.call(shelf.value()))
            .collectAsync();
    long patientUntil = System.nanoTime() + GRACE_NANOS;
    try {
      while (System.nanoTime() - patientUntil < 0 || !budget.isSpent()) {
        patientUntil = budget.isSpent() ? patientUntil : System.nanoTime() + GRACE_NANOS;
        try {
          return results.get(20, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          // Look at the budget again.
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | IllegalStateException e) {
      if (!budget.isSpent()) {
        throw new InputException(
            "Spark gave up: "
                + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                + "; check the cluster and its logs");
      }
    }
    results.cancel(true);
    throw new CancellationException();
  }

  @Override
  public void close() {
    context.close();
  }

  /** The launcher's flags for the vector kernels, which the executors need as much as this JVM. */
  private static String kernelFlags() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> flag.startsWith("-XX:CompileCommand=") || flag.contains("incubator.vector"))
        .collect(Collectors.joining(" "));
  }

  /** The jars beside Takt's own, without native code for systems that clusters do not run. */
  private static String ownJars() throws URISyntaxException {
    File own = new File(Cluster.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    File[] jars =
        own.getParentFile()
            .listFiles(
                (folder, name) ->
                    name.endsWith(".jar") && !name.matches("ortools-(darwin|win32).*"));
    return String.join(
        ",",
        Arrays.stream(Objects.requireNonNull(jars)).map(jar -> jar.toURI().toString()).toList());
  }
}
