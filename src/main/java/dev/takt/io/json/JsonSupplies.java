package dev.takt.io.json;

import dev.takt.factory.Break;
import dev.takt.factory.Shift;
import dev.takt.io.Source;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** The resources, skills and materials of a problem file. */
final class JsonSupplies {
  private final JsonIn in;
  private final JsonSite site;
  private final Steps<ProblemBuilder> steps = new Steps<>();

  /** They may stand before their members. */
  private final Steps<ProblemBuilder> skills = new Steps<>();

  private JsonSupplies(JsonIn in, JsonSite site) {
    this.in = in;
    this.site = site;
  }

  static void read(Source source, JsonSite site, ProblemBuilder builder) throws IOException {
    try (JsonIn in = new JsonIn(source)) {
      JsonSupplies supplies = new JsonSupplies(in, site);
      in.begin();
      while (in.nextKey()) {
        boolean resources = in.key().equals("resources");
        if (in.isNull() || !(resources || in.key().equals("materials"))) {
          in.skip();
          continue;
        }
        in.array();
        while (in.nextElement()) {
          if (resources) {
            supplies.readResource();
          } else {
            supplies.readMaterial();
          }
        }
      }
      supplies.steps.applyTo(builder);
      supplies.skills.applyTo(builder);
    }
  }

  private void readResource() throws IOException {
    in.object("a resource");
    String name = null;
    Integer capacity = null;
    List<String> anyOf = null;
    List<Shift> shifts = new ArrayList<>();
    List<Break> breaks = new ArrayList<>();
    while (in.nextKeyExceptNull("capacity", "anyOf", "shifts", "breaks")) {
      switch (in.key()) {
        case "name" -> name = in.name();
        case "capacity" -> capacity = in.integer();
        case "anyOf" -> anyOf = in.names();
        case "shifts" -> shifts.addAll(site.readShifts(in));
        case "breaks" -> breaks.addAll(in.list(() -> site.readBreak(in)));
        default -> throw in.unknownKey("name, capacity, anyOf, shifts, breaks");
      }
    }
    String known = in.required(name, "the resource", "name");
    if (anyOf == null) {
      steps.add(
          in.line(),
          in.required(capacity, "the resource", "capacity"),
          (builder, amount) ->
              builder.resource(known, amount).resourceHours(known, shifts, breaks));
    } else if (capacity == null) {
      skills.add(
          in.line(),
          anyOf,
          (builder, members) -> builder.skill(known, members).resourceHours(known, shifts, breaks));
    } else {
      throw in.error(
          "resource '"
              + known
              + "' has both \"capacity\" and \"anyOf\"; a skill has the capacity of its members, so keep one");
    }
  }

  private void readMaterial() throws IOException {
    in.object("a material");
    int line = in.line();
    String name = null;
    Number stock = 0;
    Steps<BiConsumer<Number, Number>> deliveries = new Steps<>();
    while (in.nextKeyExceptNull("stock", "deliveries")) {
      switch (in.key()) {
        case "name" -> name = in.name();
        case "stock" -> stock = in.number();
        case "deliveries" -> {
          in.array();
          while (in.nextElement()) {
            readDelivery(deliveries);
          }
        }
        default -> throw in.unknownKey("name, stock, deliveries");
      }
    }
    String known = in.required(name, "the material", "name");
    steps.add(line, stock, (builder, amount) -> builder.material(known, amount));
    steps.addAll(deliveries, builder -> (at, amount) -> builder.delivery(known, at, amount));
  }

  private void readDelivery(Steps<BiConsumer<Number, Number>> deliveries) throws IOException {
    in.object("a delivery");
    Number at = null;
    Number amount = null;
    while (in.nextKey()) {
      switch (in.key()) {
        case "at" -> {
          at = site.point(in, false);
          // What came before the clock's start is simply there.
          at = in.isText() && at.doubleValue() < 0 ? Integer.valueOf(0) : at;
        }
        case "amount" -> amount = in.number();
        default -> throw in.unknownKey("at, amount");
      }
    }
    Number time = in.required(at, "the delivery", "at");
    deliveries.add(
        in.line(),
        in.required(amount, "the delivery", "amount"),
        (target, size) -> target.accept(time, size));
  }
}
