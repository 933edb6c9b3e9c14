package dev.takt.solver.flowshop.line.exact;

import dev.takt.search.Incumbent;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Open prefixes of one length, by their sets of jobs. */
final class Level {
  /** In longs: about what a group takes beside its arrays. */
  private static final int OVERHEAD = 24;

  /**
   * The prefixes of one set.
   *
   * @param next the jobs that may follow any of them
   * @param bound the least of their bounds
   * @param covers for a certificate, the row that stands for each open prefix; or else empty
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
  record Group(BitSet set, long[] rows, BitSet next, long bound, byte[] covers) {
    /** In longs. */
    long size() {
      return (long) rows.length + OVERHEAD + (set.size() + next.size()) / Long.SIZE;
    }
  }

  final List<Group> groups;
  final long size;
  final long bound;

  /** So many groups have been extended. */
  int done;

  private final Map<BitSet, Group> bySet;

  Level(List<Group> groups) {
    this.groups = groups;
    bySet = new HashMap<>(2 * groups.size());
    groups.forEach(group -> bySet.put(group.set, group));
    size = groups.stream().mapToLong(Group::size).sum();
    bound = groups.stream().mapToLong(Group::bound).min().orElse(Incumbent.INFINITE);
  }

  /** The group that reaches the set by that job, or null. */
  @Nullable Group before(BitSet set, int job) {
    set.clear(job);
    Group group = bySet.get(set);
    set.set(job);
    return group != null && group.next.get(job) ? group : null;
  }

  /** Whether no lower job leads to the set. Each set is made once, from the lowest. */
  boolean isFirstWay(BitSet set, int job) {
    for (int other = set.previousSetBit(job - 1);
        other >= 0;
        other = set.previousSetBit(other - 1)) {
      if (before(set, other) != null) {
        return false;
      }
    }
    return true;
  }
}
