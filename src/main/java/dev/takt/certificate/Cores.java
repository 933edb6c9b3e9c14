package dev.takt.certificate;

import dev.takt.certificate.CertificateChecker.Rejected;
import java.io.IOException;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Checks the parts of a certificate on all cores. */
final class Cores {
  /** One thread's way to check a part, and count its nodes. */
  interface Worker {
    long check(int part) throws IOException, Rejected;
  }

  private Cores() {}

  /** Gives each thread a worker, and the parts in order. A failure ends the other threads too. */
  static long sum(int parts, Supplier<Worker> workers) throws IOException, Rejected {
    AtomicInteger next = new AtomicInteger();
    Callable<Long> share =
        () -> {
          try {
            Worker worker = workers.get();
            long nodes = 0;
            for (int part = next.getAndIncrement(); part < parts; part = next.getAndIncrement()) {
              nodes += worker.check(part);
            }
            return nodes;
          } finally {
            next.set(parts);
          }
        };
    int threads = Math.min(parts, Runtime.getRuntime().availableProcessors());
    ExecutorService pool = Executors.newCachedThreadPool();
    try {
      long nodes = 0;
      for (Future<Long> each : pool.invokeAll(Collections.nCopies(threads, share))) {
        nodes += each.get();
      }
      return nodes;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Rejected rejected) {
        throw rejected;
      } else if (e.getCause() instanceof IOException failure) {
        throw failure;
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Rejected("its check was interrupted");
    } finally {
      next.set(parts);
      pool.shutdownNow();
    }
  }
}
