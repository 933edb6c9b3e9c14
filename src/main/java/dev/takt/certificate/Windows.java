package dev.takt.certificate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The window of each option, with a trail to take changes back. Side 0 is forward time, in which a
 * window begins at the earliest start. Side 1 is time negated, in which it begins at minus the
 * latest end. So each rule is written once.
 */
final class Windows {
  /** The groups in which a window has changed. */
  final BitSet stale = new BitSet();

  /** Whether no schedule is left. */
  boolean failed;

  private final Options options;
  private final long[] length;
  private final long[] begin;
  private final IntArrayList[] groupsOf;
  private final IntArrayList trail = new IntArrayList();
  private final LongArrayList trailed = new LongArrayList();

  Windows(Options options) {
    this.options = options;
    length = options.length;
    begin = new long[2 * length.length];
    Arrays.setAll(begin, at -> at % 2 == 0 ? 0 : -options.horizon);
    groupsOf = new IntArrayList[length.length];
    Arrays.setAll(groupsOf, option -> new IntArrayList());
    for (int group = 0; group < options.groups.size(); group++) {
      stale.set(group);
      for (int member : options.groups.get(group).members()) {
        groupsOf[member].add(group);
      }
    }
  }

  long earliestStart(int option, int side) {
    return begin[2 * option + side];
  }

  long latestEnd(int option, int side) {
    return -begin[2 * option + 1 - side];
  }

  boolean isAlive(int option) {
    return begin[2 * option] + length[option] + begin[2 * option + 1] <= 0;
  }

  /** Whether every other option of its operation is dead. */
  boolean isSure(int option) {
    int op = options.operation[option];
    for (int other = options.first[op]; other < options.first[op + 1]; other++) {
      if (other != option && isAlive(other)) {
        return false;
      }
    }
    return true;
  }

  /** The least over the operation's live options; the horizon if it has none. */
  long earliestEnd(int op, int side) {
    long end = options.horizon;
    for (int option = options.first[op]; option < options.first[op + 1]; option++) {
      end = isAlive(option) ? Math.min(end, earliestStart(option, side) + length[option]) : end;
    }
    return end;
  }

  /** Lets the option start no sooner than that. */
  void delay(int option, int side, long time) {
    if (time <= begin[2 * option + side] || !isAlive(option)) {
      return;
    }
    trail.add(2 * option + side);
    trailed.add(begin[2 * option + side]);
    begin[2 * option + side] = time;
    touch(option);
    if (!isAlive(option)) {
      failed |= isSure(option);
      int op = options.operation[option];
      for (int other = options.first[op]; other < options.first[op + 1]; other++) {
        touch(other);
      }
    }
  }

  /** Likewise for all options of an operation. */
  void delayAll(int op, int side, long time) {
    for (int option = options.first[op]; option < options.first[op + 1]; option++) {
      delay(option, side, time);
    }
  }

  private void touch(int option) {
    for (int i = 0; i < groupsOf[option].size(); i++) {
      stale.set(groupsOf[option].getInt(i));
    }
  }

  /** The number of changes so far. */
  int changes() {
    return trail.size();
  }

  /** Goes back to so many changes, after which no rule had anything to say. */
  void undo(int changes) {
    while (trail.size() > changes) {
      begin[trail.popInt()] = trailed.popLong();
    }
    stale.clear();
    failed = false;
  }
}
