package dev.takt.io.workbook;

import dev.takt.io.cells.Lists;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A column of links that names operations, not jobs. Within a job they must follow its route, and
 * between jobs run from the last operation of one to the first of another.
 */
final class OperationLinks {
  private record Operation(String job, int index, List<Row> rows) {}

  private final Map<String, List<List<Row>>> routes;
  private final List<Operation> operations = new ArrayList<>();
  private final Map<String, Set<Operation>> byKey = new HashMap<>();

  /** Takes each job's operations with their rows, and the columns by which a link may name one. */
  OperationLinks(Map<String, List<List<Row>>> routes, List<Field> keys) {
    this.routes = routes;
    routes.forEach(
        (job, route) -> {
          for (int i = 0; i < route.size(); i++) {
            operations.add(new Operation(job, i, route.get(i)));
          }
        });
    for (Operation operation : operations) {
      for (Row row : operation.rows) {
        keys.forEach(
            key -> byKey.computeIfAbsent(key.text(row), text -> new HashSet<>()).add(operation));
      }
    }
    byKey.remove("");
  }

  private Stream<String> named(Field links, Operation operation) {
    Predicate<String> isName = text -> byKey.containsKey(text) || routes.containsKey(text);
    return operation.rows.stream().flatMap(row -> Lists.links(links.text(row), isName).stream());
  }

  /** Only a job's first operation can wait for another job. */
  private boolean mayBeJob(String name, Operation own, boolean isLater) {
    return routes.containsKey(name)
        && !name.equals(own.job)
        && (own.index == 0 || !isLater || !byKey.containsKey(name));
  }

  /** Reads the column if all its names are those of operations, and not all can be other jobs'. */
  void read(Field field, Links links) {
    boolean isLater = !field.role().is(Role.SUCCESSORS);
    if (operations.stream()
            .allMatch(own -> named(field, own).allMatch(name -> mayBeJob(name, own, isLater)))
        || field.role().is(Role.EXCLUDES)
        || !operations.stream().flatMap(own -> named(field, own)).allMatch(byKey::containsKey)) {
      return;
    }
    links.ofOperations.add(field);
    for (Operation own : operations) {
      for (String name : named(field, own).toList()) {
        Set<Operation> meant = byKey.getOrDefault(name, Set.of());
        Operation other =
            meant.stream()
                .filter(
                    each -> meant.size() == 1 || (each.job.equals(own.job) && !each.equals(own)))
                .findFirst()
                .orElse(own);
        Operation first = isLater ? other : own;
        Operation second = isLater ? own : other;
        boolean within = first.job.equals(second.job);
        if (within
            ? first.index + 1 != second.index
            : second.index > 0
                || first.index + 1 < routes.getOrDefault(first.job, List.of()).size()) {
          Row row = own.rows.get(0);
          throw row.error(
              "job '%s' has %s under %s, but a sheet's jobs are chains of operations, linked only from the end of one to the start of another; list each job's rows in order, and make each branch a job of its own or give them one step",
              own.job, Words.quoted(name), Words.quoted(field.column().label));
        } else if (!within) {
          links.after(own.rows.get(0), first.job, second.job);
        }
      }
    }
  }
}
