package dev.takt.io.text;

import dev.takt.io.ReadOptions;
import dev.takt.io.ReadOptions.Rows;
import dev.takt.problem.OperationBuilder;
import dev.takt.problem.ProblemBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * Hutter and others' flexible job shop with workers: as Brandimarte's, with a count and (worker,
 * duration) pairs for each duration. Each worker is a mode.
 */
final class WorkerRows implements Layout {
  /** For each operation: by worker, the times by machine. */
  private record Route(int row, List<Map<Integer, Map<Integer, Number>>> operations) {}

  @Override
  public int fit(TextRows table, ReadOptions options) {
    if (!Layout.hasHeader(table, 3) || table.whole(0, 2) < 1) {
      return NO_HEADER;
    }
    return Math.min(RARE, records(table).fit(in -> route(in, table)));
  }

  @Override
  public String read(TextRows table, ReadOptions options, ProblemBuilder builder) {
    List<Route> routes = records(table).read(in -> route(in, table));
    Layout.requireRows(table, Rows.JOBS, options);
    Layout.addNamedMachines(table, options, builder);
    List<Map<Integer, Map<Integer, Number>>> all =
        routes.stream().flatMap(route -> route.operations.stream()).toList();
    int firstWorker = all.stream().anyMatch(byWorker -> byWorker.containsKey(0)) ? 0 : 1;
    int firstMachine =
        all.stream()
                .flatMap(byWorker -> byWorker.values().stream())
                .anyMatch(times -> times.containsKey(0))
            ? 0
            : 1;
    table.at(
        0,
        () ->
            LongStream.rangeClosed(1, table.whole(0, 2))
                .forEach(worker -> builder.resource("w" + worker, 1)));
    for (Route route : routes) {
      ProblemBuilder.Job job = Layout.addJob(builder, options);
      for (Map<Integer, Map<Integer, Number>> byWorker : route.operations) {
        OperationBuilder operation = job.operationInModes("shop").lastOperation();
        byWorker.forEach(
            (worker, times) -> {
              Map<String, Number> byName = new LinkedHashMap<>();
              times.forEach(
                  (machine, time) ->
                      byName.put(Integer.toString(machine - firstMachine + 1), time));
              table.at(
                  route.row,
                  () -> operation.modeOn(byName).needs("w" + (worker - firstWorker + 1), 1));
            });
      }
    }
    return "flexible job shop with workers, machines numbered from "
        + firstMachine
        + " and workers from "
        + firstWorker;
  }

  private static Records records(TextRows table) {
    return new Records(table, 1, table.whole(0, 0), "job");
  }

  private static Route route(Records in, TextRows table) {
    long machines = table.whole(0, 1);
    long workers = table.whole(0, 2);
    Route route = new Route(in.row(), new ArrayList<>());
    for (int steps = in.whole("its operation count", 1, Long.MAX_VALUE); steps > 0; steps--) {
      Map<Integer, Map<Integer, Number>> byWorker = new LinkedHashMap<>();
      for (int left = in.wrap().whole("a count of machines", 1, machines); left > 0; left--) {
        int machine = in.wrap().whole("a machine", 0, machines);
        for (int pairs = in.wrap().whole("a count of workers", 1, workers); pairs > 0; pairs--) {
          int worker = in.wrap().whole("a worker", 0, workers);
          if (byWorker
                  .computeIfAbsent(worker, unused -> new LinkedHashMap<>())
                  .put(machine, in.wrap().duration())
              != null) {
            throw in.error(
                "has worker '"
                    + worker
                    + "' twice on machine '"
                    + machine
                    + "' in one operation; list that once");
          }
        }
      }
      route.operations.add(byWorker);
    }
    return route;
  }
}
