package dev.takt.factory;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a machine is set up for at the present time.
 *
 * @param family null if it has run nothing yet
 * @param setups by the next family, the working time that its setup takes from now, where that is
 *     not what the stage's tables say: as when it is under way
 */
public record MachineState(@Nullable String family, Map<String, ? extends Number> setups) {
  /** Copies the map. */
  public MachineState {
    setups = Collections.unmodifiableMap(new TreeMap<>(setups));
  }

  /** With the setups of the stage's tables. */
  public MachineState(@Nullable String family) {
    this(family, Map.of());
  }
}
