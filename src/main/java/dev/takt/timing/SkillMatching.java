package dev.takt.timing;

import dev.takt.model.Amounts;
import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Gives each unit that is needed of a skill a member, by augmenting paths (Kuhn 1955). Those with
 * the fewest skills go first.
 */
public final class SkillMatching {
  /** By skill: its members, the least versatile first. None for another resource. */
  final int[][] candidates;

  /** By member: the units that a matching may take. */
  final long[] free;

  /** The member of each unit, skill by skill. */
  final IntArrayList chosen = new IntArrayList();

  private final IntArrayList wanted = new IntArrayList();
  private final BitSet tried = new BitSet();

  public SkillMatching(ProblemData problem) {
    candidates = new int[problem.resources()][];
    free = new long[candidates.length];
    int[] skills = new int[candidates.length];
    for (int i = 0; i < candidates.length; i++) {
      candidates[i] = problem.resource(i).members().toIntArray();
      Arrays.stream(candidates[i]).forEach(member -> skills[member]++);
    }
    for (int[] own : candidates) {
      IntArrays.mergeSort(own, (a, b) -> skills[a] - skills[b]);
    }
  }

  /** How many units of the skill the member gives, if these members meet these needs. */
  public long units(Amounts needs, int[] members, int skill, int member) {
    Arrays.fill(free, 0);
    Arrays.stream(members).forEach(each -> free[each]++);
    return match(needs)
        ? IntStream.range(0, chosen.size())
            .filter(unit -> wanted.getInt(unit) == skill && chosen.getInt(unit) == member)
            .count()
        : 0;
  }

  /** Whether the {@link #free} units meet the needs for skills. */
  boolean match(Amounts needs) {
    wanted.clear();
    chosen.clear();
    for (int i = 0; i < needs.size(); i++) {
      for (int unit = 0; candidates[needs.key(i)].length > 0 && unit < needs.value(i); unit++) {
        wanted.add(needs.key(i));
        chosen.add(-1);
        tried.clear();
        if (!assign(wanted.size() - 1)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Finds the unit another member, if need be one whose own unit can move on. */
  private boolean assign(int unit) {
    int[] own = candidates[wanted.getInt(unit)];
    for (int member : own) {
      if (free[member] > 0) {
        free[member]--;
        chosen.set(unit, member);
        return true;
      }
    }
    for (int member : own) {
      if (!tried.get(member)) {
        tried.set(member);
        for (int other = 0; other < chosen.size(); other++) {
          if (chosen.getInt(other) == member
              && wanted.getInt(other) != wanted.getInt(unit)
              && assign(other)) {
            chosen.set(unit, member);
            return true;
          }
        }
      }
    }
    return false;
  }
}
