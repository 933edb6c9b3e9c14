package dev.takt.factory;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a stage was given beyond its machines' number and speeds, in the user's unit.
 *
 * @param machineNames empty if the machines are just numbered
 * @param shifts null where the problem's shifts hold, and empty for a stage that works at all hours
 */
public record StageRules(
    List<String> machineNames,
    @Nullable Number changeover,
    List<SetupTable> setups,
    List<Break> breaks,
    @Nullable List<Shift> shifts,
    boolean blocking) {
  /** Those of a stage that was given nothing. */
  public static final StageRules NONE =
      new StageRules(List.of(), null, List.of(), List.of(), null, false);

  /** Copies the lists. */
  public StageRules {
    machineNames = List.copyOf(machineNames);
    setups = List.copyOf(setups);
    breaks = List.copyOf(breaks);
    shifts = shifts == null ? null : List.copyOf(shifts);
  }

  /** Whether only tables give its setups, so that a family that they do not list needs none. */
  public boolean needsListedFamilies() {
    return changeover == null && !setups.isEmpty();
  }

  /** Whether the stage was given nothing. */
  public boolean isEmpty() {
    return machineNames.isEmpty()
        && changeover == null
        && setups.isEmpty()
        && breaks.isEmpty()
        && shifts == null
        && !blocking;
  }
}
