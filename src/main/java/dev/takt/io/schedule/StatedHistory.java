package dev.takt.io.schedule;

import dev.takt.io.json.JsonIn;
import dev.takt.replan.PlanRow;
import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a row of a result says for the next replan, beside its start, its machine and its choices.
 * What it lacks is null or empty.
 */
record StatedHistory(
    String step,
    @Nullable String family,
    @Nullable BigDecimal setup,
    PlanRow.Status status,
    @Nullable BigDecimal rest,
    @Nullable BigDecimal resumes,
    boolean isKept,
    boolean isEdited) {
  static final StatedHistory NONE =
      new StatedHistory("", null, null, PlanRow.Status.OPEN, null, null, false, false);

  /** Takes the value at the cursor if its key is one of these, and otherwise returns null. */
  @Nullable StatedHistory read(JsonIn in) throws IOException {
    return switch (in.isNull() || in.isContainer() ? "" : in.key()) {
      case "step" ->
          new StatedHistory(in.name(), family, setup, status, rest, resumes, isKept, false);
      case "family" ->
          new StatedHistory(step, in.name(), setup, status, rest, resumes, isKept, false);
      case "setup" ->
          new StatedHistory(step, family, in.number(), status, rest, resumes, isKept, false);
      case "status" ->
          new StatedHistory(
              step, family, setup, PlanRow.Status.named(in.name()), rest, resumes, isKept, false);
      case "rest" ->
          new StatedHistory(step, family, setup, status, in.number(), resumes, isKept, false);
      case "resumes" ->
          new StatedHistory(step, family, setup, status, rest, in.number(), isKept, false);
      case "keep" ->
          new StatedHistory(step, family, setup, status, rest, resumes, in.flag(), false);
      default -> null;
    };
  }
}
