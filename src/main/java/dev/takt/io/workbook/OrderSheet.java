package dev.takt.io.workbook;

import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * A sheet with a row per job beside the operations. Those are listed under the same names, or under
 * the products that are ordered here.
 */
final class OrderSheet {
  private record Order(String name, Row row) {}

  private final Shop shop;
  private final Fields sheet;
  private final Map<String, List<Order>> byRoute = new LinkedHashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Map<String, String> products = new HashMap<>();
  private final List<String> unlisted = new ArrayList<>();

  OrderSheet(Shop shop, Fields sheet, Fields work) {
    this.shop = shop;
    this.sheet = sheet;
    Set<String> routes = work.names().groups().keySet();
    boolean hasSteps = work.one(Role.steps()) != null || work.one(Role.OPERATION) != null;
    Spellings spellings = new Spellings("jobs");
    routes.forEach(route -> sheet.table.header.run(() -> spellings.check(route)));
    sheet
        .names()
        .forEach(
            (name, row) -> {
              String product = sheet.text(Role.PRODUCT, row);
              // Only steps tell which of a product's operations an order's own rows replace.
              boolean isOwn =
                  product.isEmpty()
                      || (routes.contains(name) && !(routes.contains(product) && hasSteps));
              if (!names.add(name)) {
                throw row.error(
                    "two jobs are named '%s'; rename one, or add a column 'order' with a number for each",
                    name);
              }
              String route = spellings.check(isOwn ? name : product);
              products.put(name, route);
              byRoute.computeIfAbsent(route, each -> new ArrayList<>()).add(new Order(name, row));
            });
  }

  boolean ordersProducts() {
    return sheet.one(Role.PRODUCT) != null;
  }

  /**
   * Whether operations that are listed under that name are those of one order, and of no product.
   */
  boolean isOrder(String name) {
    return names.contains(name) && !byRoute.containsKey(name);
  }

  /** Whether the name is neither that of an order nor that of a product which is ordered. */
  boolean leavesOut(String name) {
    return ordersProducts() && !names.contains(name) && !byRoute.containsKey(name);
  }

  String productOf(String order) {
    return products.getOrDefault(order, order);
  }

  List<JobDraft> jobsOf(String route, Row first) {
    if (!byRoute.containsKey(route)) {
      unlisted.addAll(names.contains(route) ? List.of() : List.of(route));
      return ordersProducts() ? List.of() : List.of(new JobDraft(shop, route, first));
    }
    return Objects.requireNonNull(byRoute.put(route, List.of())).stream()
        .flatMap(order -> job(order).stream())
        .toList();
  }

  private Optional<JobDraft> job(Order order) {
    JobDraft job = new JobDraft(shop, order.name, order.row);
    if (!shop.isToDo(job.name, sheet, List.of(order.row))) {
      shop.finish(job);
      return Optional.empty();
    }
    job.state(sheet, List.of(order.row));
    return Optional.of(job);
  }

  /** An order without operations is a slip if some operations have no order. */
  void finish() {
    String remedy =
        unlisted.isEmpty()
            ? "; add them, or remove the row"
            : ", and "
                + Words.quoted(unlisted.get(0))
                + " is not on this sheet; correct the name, or add what is missing";
    for (Map.Entry<String, List<Order>> left : byRoute.entrySet()) {
      for (Order order : left.getValue()) {
        Optional<JobDraft> job = job(order);
        if (job.isPresent() && (ordersProducts() || !unlisted.isEmpty())) {
          throw order.row.error(Words.quoted(left.getKey()) + " has no operations" + remedy);
        }
        job.ifPresent(shop::finish);
      }
    }
    String effect = ordersProducts() ? "that work is left out." : "it adds nothing to that work.";
    if (!unlisted.isEmpty()) {
      shop.notes.add(
          "The sheet '%s' does not list %s, so %s"
              .formatted(sheet.table.name(), Words.quoted(unlisted, 12), effect));
    }
  }
}
