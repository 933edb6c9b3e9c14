package dev.takt.cli.option;

import dev.takt.problem.InputException;
import dev.takt.solver.Cluster;
import java.lang.reflect.InvocationTargetException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --spark}: a mixin that loads the optional back end by name. */
public final class SparkOption {
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Run on Apache Spark, as in local[*] or spark://host:7077.")
  public @Nullable String master;

  /** The cluster, which the caller closes; null without the option. */
  public @Nullable Cluster connect() {
    if (master == null) {
      return null;
    }
    try {
      return Class.forName("dev.takt.spark.SparkCluster")
          .asSubclass(Cluster.class)
          .getConstructor(String.class)
          .newInstance(master);
    } catch (InvocationTargetException e) {
      Throwable thrown = Objects.requireNonNullElse(e.getCause(), e);
      String cause = String.valueOf(thrown.getMessage()).lines().findFirst().orElse("");
      throw new InputException(
          "cannot use the Spark master '" + master + "' (" + cause + "); check its address");
    } catch (ReflectiveOperationException | NoClassDefFoundError e) {
      throw new InputException(
          "this build has no Spark; run ./takt from a checkout, or see docs/proofs/spark.md");
    }
  }
}
