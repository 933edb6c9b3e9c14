package dev.takt.io.guess;

import dev.takt.io.cells.Measure;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Heading;
import dev.takt.io.mapping.Holds;
import dev.takt.io.mapping.Role;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The columns that say how much of a material an operation uses or makes. */
final class MaterialColumns {
  /** A unit in brackets, and what it is for, as in 'Steel (kg/pc)'. */
  private static final Pattern UNIT =
      Pattern.compile("(?i)[(\\[]([^)\\]]*?)(?:(?:/|\\b(?:per|pro|par|je)\\b)([^)\\]]*))?[)\\]]");

  private MaterialColumns() {}

  /** Takes the sheet of jobs, if there is one beside the work. */
  static void propose(Draft work, @Nullable Draft orders) {
    Set<String> listed = work.inquiry.materials;
    if (listed.isEmpty() || !work.roles().contains(Role.USES)) {
      return;
    }
    boolean hasQuantities =
        work.has(Role.QUANTITY) || (orders != null && orders.has(Role.QUANTITY));
    for (Candidate column : work.open(each -> true)) {
      Optional<String> named =
          Heading.among(column.title(), listed).filter(name -> column.cells.hasNumbers());
      Role role = headed(column);
      if (column.isStated()) {
        if (column.is(Role.USES, Role.USES_PER_PIECE, Role.MAKES, Role.MAKES_PER_PIECE)
            && column.detail().isEmpty()) {
          takeUnit(column, named.orElse(""));
        }
      } else if (column.is(Role.KIND) && column.cells.anyMatch(listed::contains)) {
        column.take(Role.MATERIAL);
      } else if (named.isPresent() || role.is(Role.USES, Role.MAKES)) {
        role = role.is(Role.MAKES) ? Role.MAKES : Role.USES;
        Role perPiece = new Role(role + "-per-piece");
        if (takeUnit(column, named.orElse(""))) {
          column.assume(perPiece, "is for one piece");
        } else if (hasQuantities) {
          column.ask(
              "may be for one piece or for the whole quantity",
              column.as(perPiece, ""),
              column.as(role, "if it is for all"));
        } else if (named.isPresent()) {
          column.assume(role, "is what each operation uses of that material");
        }
      }
    }
  }

  /** The role of its heading without the brackets. */
  private static Role headed(Candidate column) {
    return Heading.of(UNIT.matcher(column.title()).replaceAll(" ")).role();
  }

  /** Reads the brackets that are no part of the material's name. True if they say 'per piece'. */
  private static boolean takeUnit(Candidate column, String material) {
    Matcher brackets = UNIT.matcher(column.title());
    if ((column.unit.hasAmount() && !column.unit.isByAmount())
        || Words.key(column.title()).equals(Words.key(material))
        || !brackets.find()) {
      return false;
    }
    Measure unit =
        brackets.group(1).isBlank() ? Measure.NONE : Measure.ofAmount(brackets.group(1).strip());
    Measure each = brackets.group(2) == null ? Measure.NONE : Measure.of(brackets.group(2).strip());
    if (unit == null || !Holds.AMOUNT.takes(unit) || each == null || !Holds.COUNT.takes(each)) {
      column.ask(
          "is in "
              + Words.quoted(brackets.group())
              + ", which is no amount for one piece or for all",
          "convert it, and write its unit as in (kg) or (kg/pc)",
          column.ignored(""));
      return false;
    }
    column.unit = unit;
    return brackets.group(2) != null;
  }
}
