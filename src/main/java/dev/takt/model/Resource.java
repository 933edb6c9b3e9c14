package dev.takt.model;

import dev.takt.factory.Break;
import dev.takt.factory.Shift;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * A renewable resource, or a <em>skill</em>, whose needs are met from other resources.
 *
 * @param capacity for a skill, that of all its members
 * @param members those of a skill, ascending; otherwise none
 * @param shifts none for all hours
 */
public record Resource(int capacity, IntList members, List<Shift> shifts, List<Break> breaks) {
  public boolean isSkill() {
    return !members.isEmpty();
  }

  /** Whether it has breaks or shifts. */
  public boolean stops() {
    return !shifts.isEmpty() || !breaks.isEmpty();
  }
}
