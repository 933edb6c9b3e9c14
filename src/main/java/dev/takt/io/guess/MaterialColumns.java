package dev.takt.io.guess;

import dev.takt.io.mapping.Heading;
import dev.takt.io.mapping.Role;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns that say how much of a material an operation uses or makes. */
final class MaterialColumns {
  private MaterialColumns() {}

  /** Takes the sheet of jobs, if there is one beside the work. */
  static void propose(Draft work, @Nullable Draft orders) {
    Set<String> listed = work.inquiry.materials;
    if (listed.isEmpty() || !work.roles().contains(Role.USES)) {
      return;
    }
    boolean hasQuantities =
        work.has(Role.QUANTITY) || (orders != null && orders.has(Role.QUANTITY));
    for (Candidate column : work.unstated(each -> true)) {
      boolean isNamed =
          column.cells.hasNumbers() && Heading.among(column.title(), listed).isPresent();
      if (column.is(Role.KIND) && column.cells.anyMatch(listed::contains)) {
        column.take(Role.MATERIAL);
      } else if (isNamed || column.is(Role.USES, Role.MAKES)) {
        Role role = column.is(Role.MAKES) ? Role.MAKES : Role.USES;
        if (hasQuantities) {
          column.ask(
              "may be for one piece or for the whole quantity",
              column.as(role + "-per-piece", ""),
              column.as(role, "if it is for all"));
        } else if (isNamed) {
          column.assume(role, "is what each operation uses of that material");
        }
      }
    }
  }
}
