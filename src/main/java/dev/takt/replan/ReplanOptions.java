package dev.takt.replan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to replan. Each method returns a changed copy. Times are in the user's unit.
 *
 * @param now until then the plan went as planned, as far as the facts allow. Without it, the
 *     present is the problem's or the plan's, and only what they state has happened.
 * @param freeze the span after the present whose work keeps its machines and order, or null
 * @param keepsEdits whether the rows that a person changed are pinned
 */
public record ReplanOptions(
    @Nullable Number now, List<Actual> actuals, @Nullable Number freeze, boolean keepsEdits) {
  /** No time passes, and nothing is reported or kept. */
  public static final ReplanOptions NONE = new ReplanOptions(null, List.of(), null, false);

  /** Copies the list. */
  public ReplanOptions {
    actuals = List.copyOf(actuals);
  }

  /** A replan at that time. */
  public static ReplanOptions at(Number now) {
    return new ReplanOptions(now, List.of(), null, false);
  }

  /** With what the shop reports. Of two reports on one operation, the later counts. */
  public ReplanOptions withActuals(List<Actual> reported) {
    return new ReplanOptions(now, reported, freeze, keepsEdits);
  }

  /** With the work that the plan starts within this span frozen. */
  public ReplanOptions freezing(Number span) {
    return new ReplanOptions(now, actuals, span, keepsEdits);
  }

  /** With the edited rows pinned. */
  public ReplanOptions keepingEdits() {
    return new ReplanOptions(now, actuals, freeze, true);
  }
}
