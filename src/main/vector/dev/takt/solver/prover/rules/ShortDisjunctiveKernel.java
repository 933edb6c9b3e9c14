package dev.takt.solver.prover.rules;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@link DisjunctiveKernel} on vectors. The build derives the wider kernels from the 16-bit one
 * by replacing the type's name, so the file must not use that word in any other sense.
 */
final class ShortDisjunctiveKernel extends DisjunctiveKernel {
  /** Wider vectors would be mostly empty on the machines that can be proven. */
  private static final VectorSpecies<Short> SPECIES =
      ShortVector.SPECIES_PREFERRED.vectorBitSize() > 256
          ? ShortVector.SPECIES_256
          : ShortVector.SPECIES_PREFERRED;

  private static final int LANES = SPECIES.length();
  private static final int SIGN = SPECIES.elementSize() - 1;
  private static final int FIELDS = 4;

  // The walks that can follow the one forward.
  private static final int EDGES = 1;
  private static final int NOT_LAST = 2;

  private final short horizon;
  private final int row;
  private final short[] length;

  /** By lane: 0 if its task is present, and else −1. */
  private final short[] unsure;

  // Two rows each, for the heads and for the tails.
  private final short[] given;
  private final short[] raised;
  private final short[] rank;

  /** The tasks by head, each as its head, length, sure tail and lane. */
  private final short[] sorted;

  /** As given, but so low for a task that is not sure to be present that no set takes it. */
  private final short[] sure;

  /** For each task a vector: its end, if it came behind the earlier members of each lane's set. */
  private final short[] ends;

  // Of the last walk forward: each set's end, and by how much each task cannot be last.
  private final short[] setEnd = new short[LANES];
  private final short[] overrun = new short[LANES];

  /** All zeros but for −1 at the row's length, so that a load can put that into any lane. */
  private final short[] itself;

  /** The walks that are never skipped. The test for edges misses members without length. */
  private int always;

  private final short[] index;
  private final short[] bits = new short[LANES];

  ShortDisjunctiveKernel(int tasks, long horizon) {
    super(tasks);
    this.horizon = (short) horizon;
    row = (tasks + LANES - 1) / LANES * LANES;
    length = new short[row];
    unsure = new short[row];
    given = new short[2 * row];
    raised = new short[2 * row];
    rank = new short[2 * row];
    sorted = new short[FIELDS * row];
    sure = new short[2 * row];
    ends = new short[tasks * LANES];
    itself = new short[2 * row];
    itself[row] = -1;
    index = new short[row];
    for (int lane = 0; lane < row; lane++) {
      index[lane] = (short) lane;
      bits[lane % LANES] = (short) (1 << lane % LANES);
    }
  }

  @Override
  void assign(int lane, long p, boolean present) {
    length[lane] = (short) p;
    always |= p == 0 ? EDGES : 0;
    unsure[lane] = (short) (present ? 0 : -1);
  }

  @Override
  void load(int lane, long head, long tail) {
    given[lane] = (short) head;
    given[row + lane] = (short) tail;
  }

  @Override
  int filter(int count) {
    for (int at = 0; at < count; at += LANES) {
      rankLanes(at, count);
    }
    for (int heads = 0; heads <= row; heads += row) {
      sort(heads, count);
      for (int at = 0; at < count; at += LANES) {
        int walks = walkForward(heads, at, count) | always;
        if (walks < 0) {
          return -1;
        }
        if ((walks & EDGES) != 0) {
          walkBack(heads, at, count);
        }
        if ((walks & NOT_LAST) != 0) {
          walkRivals(row - heads, at, count);
        }
      }
    }
    int findings = 0;
    for (int side = 0; side < 2; side++) {
      for (int at = 0; at < count; at += LANES) {
        int lanes = risen(side * row + at) & ((1 << Math.min(LANES, count - at)) - 1);
        for (; lanes != 0; lanes &= lanes - 1) {
          int lane = at + Integer.numberOfTrailingZeros(lanes);
          found[findings] = 2 * lane + side;
          foundValue[findings++] = raised[side * row + lane];
        }
      }
    }
    return findings;
  }

  private void sort(int heads, int count) {
    for (int lane = 0; lane < count; lane++) {
      int at = FIELDS * (int) rank[heads + lane];
      sorted[at + 3] = (short) lane;
      sorted[at] = given[heads + lane];
      sorted[at + 1] = length[lane];
      sorted[at + 2] = sure[row - heads + lane];
    }
  }

  /** Sorts by counting, which unlike insertion has no branch to mispredict. Ties go by lane. */
  private void rankLanes(int at, int count) {
    ShortVector heads = ShortVector.fromArray(SPECIES, given, at);
    ShortVector tails = ShortVector.fromArray(SPECIES, given, row + at);
    ShortVector lanes = ShortVector.fromArray(SPECIES, index, at);
    ShortVector none = ShortVector.broadcast(SPECIES, (short) -1);
    ShortVector headRank = ShortVector.zero(SPECIES);
    ShortVector tailRank = headRank;
    ShortVector distance = headRank.sub(lanes);
    for (int j = 0; j < count; j++) {
      ShortVector tie = distance.lanewise(VectorOperators.ASHR, SIGN);
      distance = distance.sub(none);
      ShortVector head = ShortVector.broadcast(SPECIES, given[j]).sub(heads).add(tie);
      ShortVector tail = ShortVector.broadcast(SPECIES, given[row + j]).sub(tails).add(tie);
      headRank = headRank.sub(head.lanewise(VectorOperators.ASHR, SIGN));
      tailRank = tailRank.sub(tail.lanewise(VectorOperators.ASHR, SIGN));
    }
    headRank.intoArray(rank, at);
    tailRank.intoArray(rank, row + at);
    heads.intoArray(raised, at);
    tails.intoArray(raised, row + at);
    VectorMask<Short> optional = ShortVector.fromArray(SPECIES, unsure, at).eq(none);
    ShortVector low = none.sub(ShortVector.fromArray(SPECIES, length, at));
    heads.blend(low, optional).intoArray(sure, at);
    tails.blend(low, optional).intoArray(sure, row + at);
  }

  /** Takes the row that stands for the heads. Returns −1 on an overload, or the walks to follow. */
  private int walkForward(int heads, int at, int count) {
    int tails = row - heads;
    ShortVector ownTail = ShortVector.fromArray(SPECIES, given, tails + at);
    ShortVector ownLength = ShortVector.fromArray(SPECIES, length, at);
    ShortVector top = ShortVector.broadcast(SPECIES, horizon);
    ShortVector room = top.sub(ShortVector.fromArray(SPECIES, given, heads + at)).sub(ownLength);
    ShortVector end = ShortVector.zero(SPECIES);
    ShortVector before = end;
    ShortVector rivals = end;
    // The set's end with one more task: with any so far, and with one that starts before that end.
    ShortVector withAny = end;
    ShortVector withOne = end;
    for (int place = 0; place < FIELDS * count; place += FIELDS) {
      int j = (int) sorted[place + 3];
      ShortVector r = ShortVector.broadcast(SPECIES, sorted[place]);
      ShortVector p = ShortVector.broadcast(SPECIES, sorted[place + 1]);
      ShortVector q = ShortVector.broadcast(SPECIES, sorted[place + 2]);
      VectorMask<Short> outside = q.lt(ownTail);
      ShortVector behind = end.max(r).add(p);
      behind.intoArray(ends, (place >> 2) * LANES);
      end = behind.blend(end, outside);
      withAny = withAny.add(p).blend(withAny, outside).max(behind);
      withOne = withOne.blend(withAny, r.lt(end));
      ShortVector rest = q.add(p).or(ShortVector.fromArray(SPECIES, itself, row + at - j));
      before = before.blend(before.max(r).add(p), room.lt(rest));
      rivals = rivals.blend(rivals.max(r).add(p), ownTail.lt(rest));
    }
    ShortVector limit = top.sub(ownTail);
    end.intoArray(setEnd, 0);
    rivals.add(ownLength).sub(limit).intoArray(overrun, 0);
    before.max(ShortVector.fromArray(SPECIES, raised, heads + at)).intoArray(raised, heads + at);
    // Without a branch, which the compiler would leave out until it is first taken.
    ShortVector zero = ShortVector.zero(SPECIES);
    return (int)
        zero.blend(ShortVector.broadcast(SPECIES, (short) EDGES), limit.lt(withOne))
            .or(
                zero.blend(
                    ShortVector.broadcast(SPECIES, (short) NOT_LAST),
                    limit.lt(rivals.add(ownLength))))
            .blend(ShortVector.broadcast(SPECIES, (short) -1), limit.lt(end))
            .reduceLanes(VectorOperators.OR);
  }

  /** Raises the tails of the lanes that last walked forward and cannot be last. */
  private void walkRivals(int tails, int at, int count) {
    ShortVector ownTail = ShortVector.fromArray(SPECIES, given, tails + at);
    ShortVector least = ShortVector.broadcast(SPECIES, horizon);
    for (int j = 0; j < count; j++) {
      ShortVector rest =
          ShortVector.broadcast(SPECIES, sure[tails + j])
              .add(ShortVector.broadcast(SPECIES, length[j]))
              .or(ShortVector.fromArray(SPECIES, itself, row + at - j));
      least = least.blend(least.min(rest), ownTail.lt(rest));
    }
    ShortVector zero = ShortVector.zero(SPECIES);
    zero.blend(least, zero.lt(ShortVector.fromArray(SPECIES, overrun, 0)))
        .max(ShortVector.fromArray(SPECIES, raised, tails + at))
        .intoArray(raised, tails + at);
  }

  /** Finds the edges of the lanes that last walked forward. */
  private void walkBack(int heads, int at, int count) {
    ShortVector ownTail = ShortVector.fromArray(SPECIES, given, row - heads + at);
    ShortVector end = ShortVector.fromArray(SPECIES, setEnd, 0);
    ShortVector room = ShortVector.broadcast(SPECIES, horizon).sub(ownTail);
    for (int place = FIELDS * (count - 1); place >= 0; place -= FIELDS) {
      ShortVector r = ShortVector.broadcast(SPECIES, sorted[place]);
      VectorMask<Short> outside = ShortVector.broadcast(SPECIES, sorted[place + 2]).lt(ownTail);
      VectorMask<Short> edge =
          room.lt(ShortVector.fromArray(SPECIES, ends, (place >> 2) * LANES))
              .and(outside)
              .and(r.lt(end));
      if (edge.anyTrue()) {
        int j = heads + (int) sorted[place + 3];
        raised[j] =
            ShortVector.broadcast(SPECIES, raised[j])
                .max(r.blend(end, edge))
                .reduceLanes(VectorOperators.MAX);
      }
      room = room.sub(ShortVector.broadcast(SPECIES, sorted[place + 1])).blend(room, outside);
    }
  }

  /** A bit for each lane that a rule has raised. */
  private int risen(int at) {
    VectorMask<Short> risen =
        ShortVector.fromArray(SPECIES, given, at).lt(ShortVector.fromArray(SPECIES, raised, at));
    return (int)
        ShortVector.zero(SPECIES)
            .blend(ShortVector.fromArray(SPECIES, bits, 0), risen)
            .reduceLanes(VectorOperators.OR);
  }
}
