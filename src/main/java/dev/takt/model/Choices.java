package dev.takt.model;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongUnaryOperator;

/**
 * What a schedule decides beside starts and machines. Each array is by operation, and is empty if
 * the problem has no such choice. The operations of a rejected job start at 0 and have the length
 * 0.
 */
public final class Choices {
  /** For a setup that ends just as its operation starts. */
  public static final long JUST_BEFORE = Long.MIN_VALUE;

  /** From 0. */
  public final int[] mode;

  /**
   * The resources that meet its needs for skills, each once for every unit. Replace, never change.
   */
  public final int[][] members;

  /** Where a setup holds resources: its start, or {@link #JUST_BEFORE}. */
  public final long[] setupStart;

  /** As {@link #members}, for the setup. */
  public final int[][] setupMembers;

  /** By job. */
  public final BitSet rejected;

  /** The first modes, no members and all jobs. */
  public Choices(ProblemData problem) {
    int count = problem.operations();
    mode = new int[problem.hasModes() ? count : 0];
    members = new int[problem.hasSkills() ? count : 0][];
    setupStart = new long[problem.hasSetupNeeds() ? count : 0];
    setupMembers = new int[Math.min(members.length, setupStart.length)][];
    rejected = new BitSet(0);
    Arrays.fill(members, IntArrays.EMPTY_ARRAY);
    Arrays.fill(setupMembers, IntArrays.EMPTY_ARRAY);
    Arrays.fill(setupStart, JUST_BEFORE);
  }

  /** A copy. */
  public Choices(Choices other) {
    mode = other.mode.clone();
    members = other.members.clone();
    setupStart = other.setupStart.clone();
    setupMembers = other.setupMembers.clone();
    rejected = (BitSet) other.rejected.clone();
  }

  public int mode(int op) {
    return mode.length == 0 ? 0 : mode[op];
  }

  public int[] members(int op) {
    return members.length == 0 ? IntArrays.EMPTY_ARRAY : members[op];
  }

  public int[] setupMembers(int op) {
    return setupMembers.length == 0 ? IntArrays.EMPTY_ARRAY : setupMembers[op];
  }

  /** When a setup of that length starts, before an operation with that start. */
  public long setupStart(int op, long start, long length) {
    return setupStart.length == 0 || setupStart[op] == JUST_BEFORE
        ? start - length
        : setupStart[op];
  }

  /** Gives the operation the choices of one in another schedule, as far as it has such choices. */
  public void take(int op, Choices other, int source) {
    if (mode.length > 0) {
      mode[op] = other.mode(source);
    }
    if (members.length > 0) {
      members[op] = other.members(source);
    }
    if (setupStart.length > 0 && other.setupStart.length > 0) {
      setupStart[op] = other.setupStart[source];
    }
    if (setupMembers.length > 0) {
      setupMembers[op] = other.setupMembers(source);
    }
  }

  /** A copy with other times, as for other ticks. */
  public Choices withTimes(LongUnaryOperator conversion) {
    Choices copy = new Choices(this);
    Arrays.setAll(
        copy.setupStart,
        op -> setupStart[op] == JUST_BEFORE ? JUST_BEFORE : conversion.applyAsLong(setupStart[op]));
    return copy;
  }
}
