package dev.takt.problem;

import dev.takt.factory.Break;
import dev.takt.factory.Shift;
import dev.takt.model.Draft;
import dev.takt.model.Resource;
import dev.takt.store.Resolution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Validates a problem's resources, skills and materials into its draft, and finds them by name. */
final class Supplies {
  private static final int MAX_RESOURCES = 10_000;
  private static final int MAX_CAPACITY = 1_000_000_000;

  /** A result lists each unit that meets a need for a skill. */
  private static final int MAX_OF_SKILL = 1000;

  private final Draft draft;

  Supplies(Draft draft) {
    this.draft = draft;
  }

  void addResource(String name, int capacity, IntList members) {
    if (capacity < 0 || capacity > MAX_CAPACITY) {
      throw new InputException(
          "resource '" + name + "' has the capacity " + capacity + "; give 0 to " + MAX_CAPACITY);
    }
    if (draft.resources.size() == MAX_RESOURCES) {
      throw new InputException("there are over " + MAX_RESOURCES + " resources; merge some");
    }
    Inputs.add(draft.resourceNames, "resource", name);
    draft.resources.add(new Resource(capacity, members, List.of(), List.of()));
  }

  void addSkill(String name, List<String> anyOf) {
    if (anyOf.isEmpty()) {
      throw new InputException(
          "nobody has the skill '" + name + "'; list at least one resource under it, or remove it");
    }
    Set<Integer> members = new TreeSet<>();
    long capacity = 0;
    for (String member : anyOf) {
      int index = draft.resourceNames.indexOf(member);
      if (index < 0 || draft.resources.get(index).isSkill()) {
        throw new InputException(
            "the skill '%s' lists '%s', which is no resource with a capacity; %s"
                .formatted(
                    name,
                    member,
                    index < 0
                        ? "correct the name, or add it to the resources"
                        : "list the members of that skill instead"));
      }
      capacity += members.add(index) ? draft.resources.get(index).capacity() : 0;
    }
    if (capacity > MAX_CAPACITY) {
      throw new InputException(
          "the members of the skill '"
              + name
              + "' have over "
              + MAX_CAPACITY
              + " units; give fewer");
    }
    addResource(name, (int) capacity, IntList.of(new IntArrayList(members).toIntArray()));
  }

  void setHours(String name, List<Shift> shifts, List<Break> breaks, Resolution resolution) {
    String place = "resource '" + name + "'";
    int index = draft.resourceNames.indexOf(name);
    if (index < 0) {
      throw new InputException("there is no " + place + "; add it first");
    }
    Resource old = draft.resources.get(index);
    if (old.isSkill() && !(shifts.isEmpty() && breaks.isEmpty())) {
      throw new InputException(
          "the skill '" + name + "' has working hours; give them to its members");
    } else if (shifts.stream().anyMatch(shift -> !shift.machines().isEmpty())
        || breaks.stream().anyMatch(span -> !span.machines().isEmpty())) {
      throw new InputException(
          place + " has a shift or a break that names machines; leave them out");
    }
    draft.resources.set(
        index,
        new Resource(
            old.capacity(),
            old.members(),
            Inputs.checked(shifts, place),
            breaks.stream().map(span -> Inputs.checked(span, place, resolution)).toList()));
  }

  /**
   * The index of a resource of which something needs that amount. If strict, there must be so much.
   */
  int needed(String resource, int amount, Supplier<String> place, boolean strict) {
    int index = draft.resourceNames.indexOf(resource);
    if (index < 0) {
      throw new InputException(
          place.get() + " needs the unknown resource '" + resource + "'; add it to the resources");
    }
    int capacity = draft.resources.get(index).capacity();
    boolean skill = draft.resources.get(index).isSkill();
    if (amount < 0 || amount > (strict ? capacity : MAX_CAPACITY)) {
      throw new InputException(
          (skill
                  ? "%s needs %d of the skill '%s', of which there are %d; give 0 to %4$d, or add members"
                  : "%s needs %d of '%s', whose capacity is %d; give 0 to %4$d, or raise the capacity")
              .formatted(place.get(), amount, resource, capacity));
    } else if (skill && amount > MAX_OF_SKILL) {
      throw new InputException(
          "%s needs %d of the skill '%s'; give at most %d"
              .formatted(place.get(), amount, resource, MAX_OF_SKILL));
    }
    return index;
  }

  void addMaterial(String name, Number stock) {
    if (draft.materials.size() == MAX_RESOURCES) {
      throw new InputException(
          "there are over " + MAX_RESOURCES + " materials; leave out those that are never short");
    }
    BigDecimal amount = Inputs.amount(stock, "material '" + name + "'", "stock");
    Inputs.add(draft.materialNames, "material", name);
    draft.materials.add(new Draft.Stock(amount, new ArrayList<>()));
  }

  void addDelivery(String material, Number at, Number amount) {
    String place = "a delivery of '" + material + "'";
    draft
        .materials
        .get(material(material, "a delivery"))
        .deliveries()
        .add(
            new Draft.Delivery(
                Inputs.span(at, place, "time"), Inputs.amount(amount, place, "amount")));
  }

  int material(String name, String place) {
    int index = draft.materialNames.indexOf(name);
    if (index < 0) {
      throw new InputException(
          place + " names the unknown material '" + name + "'; add it to the materials");
    }
    return index;
  }
}
