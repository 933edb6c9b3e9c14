package dev.takt.solver.flowshop.exact;

import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.MachinePair;
import java.util.Arrays;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@link Kernel} with one node in each lane. The build derives the wider kernels from the
 * 16-bit one by replacing the type's name, so the file must not use that word in any other sense.
 *
 * <p>A block is rows of {@code WIDTH} lanes: the front, back and remaining work by machine, the
 * free jobs in words of 16 bits, and the moves so far. Every job that is free in some lane is
 * bounded in all lanes; where it is not free the result may overflow, and is masked out. Each loop
 * has a small method of its own, because the compiler keeps vectors in registers only within what
 * it inlines.
 */
final class ShortKernel implements Kernel {
  private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int WORD = 16;

  private final int jobs;
  private final int machines;
  private final int words;
  private final int backAt;
  private final int restAt;
  private final int freeAt;
  private final int pathAt;
  private final short cap;
  private final short extra;
  private final short[] time;

  /**
   * For each {@code WIDTH} jobs a block of what a move takes away: the durations and the job's bit.
   */
  private final short[][] taken;

  private final short[][] blocks;
  private final short[] picks = new short[WIDTH];
  private final short[] moved;

  /** By machine all that lies beyond the front, then all that lies before the back. */
  private final short[] sums;

  private final int[] open;
  private final short[] bounds;

  /** A row of sides, then rows of surviving jobs in words. */
  private final short[] alive;

  private final long[] marked;

  /** For the children that pairs are tried on: their fronts, backs and remaining work. */
  private final short[] tried;

  /** Likewise by job: all ones where it is free. */
  private final short[] free;

  private final short[] parents = new short[WIDTH];
  private final short[] pairBounds = new short[WIDTH];

  ShortKernel(FlowShop shop, SideRule rule) {
    jobs = shop.jobs;
    machines = shop.machines;
    words = (jobs + WORD - 1) / WORD;
    backAt = machines * WIDTH;
    restAt = 2 * backAt;
    freeAt = 3 * backAt;
    pathAt = freeAt + words * WIDTH;
    cap = (short) rule.cap();
    extra = (short) rule.extra();
    time = new short[jobs * machines];
    moved = new short[(machines + words) * WIDTH];
    taken = new short[(jobs + WIDTH - 1) / WIDTH][moved.length];
    blocks = new short[jobs][];
    sums = new short[2 * backAt];
    open = new int[jobs + 1];
    bounds = new short[2 * jobs * WIDTH];
    alive = new short[(words + 2) * WIDTH];
    marked = new long[words * WIDTH + 1];
    tried = new short[freeAt];
    free = new short[words * WORD * WIDTH];
    short[] root = new short[pathAt];
    blocks[0] = root;
    for (int k = 0; k < machines; k++) {
      root[k * WIDTH] = (short) shop.head[k];
      root[backAt + k * WIDTH] = (short) shop.tail[k];
      root[restAt + k * WIDTH] = (short) shop.load[k];
    }
    for (int job = 0; job < jobs; job++) {
      for (int k = 0; k < machines; k++) {
        time[job * machines + k] = (short) shop.time[job * machines + k];
        taken[job / WIDTH][k * WIDTH + job % WIDTH] = time[job * machines + k];
      }
      taken[job / WIDTH][(machines + job / WORD) * WIDTH + job % WIDTH] = bit(job);
      root[freeAt + job / WORD * WIDTH] |= bit(job);
    }
  }

  @Override
  public void stage(int depth, int lane, int[] children, int from, int count) {
    int moveAt = pathAt + (depth - 1) * WIDTH;
    if (blocks[depth] == null) {
      blocks[depth] = new short[moveAt + WIDTH];
    }
    short[] block = blocks[depth];
    Arrays.fill(picks, (short) -1);
    for (int i = 0; i < count; i++) {
      picks[lane + i] = (short) (children[from + i] & (WIDTH - 1));
      block[moveAt + lane + i] = (short) (children[from + i] >>> 5);
    }
    for (int to = lane & -LANES; to < lane + count; to += LANES) {
      for (int source = 0; source < WIDTH; source += LANES) {
        permute(blocks[depth - 1], source, source, block, to, moveAt);
      }
    }
  }

  /**
   * Gives each lane whose pick is among those from {@code firstPick} on its column of the source.
   */
  private void permute(short[] source, int from, int firstPick, short[] target, int to, int end) {
    ShortVector picked = load(picks, to).sub(all(firstPick));
    ShortVector wrapped = picked.and(all(LANES - 1));
    VectorMask<Short> wanted = picked.compare(VectorOperators.EQ, wrapped);
    if (wanted.anyTrue()) {
      VectorShuffle<Short> shuffle = wrapped.toShuffle();
      for (int row = 0; row < end; row += WIDTH) {
        load(target, row + to)
            .blend(load(source, row + from).rearrange(shuffle), wanted)
            .intoArray(target, row + to);
      }
    }
  }

  @Override
  public void apply(int depth, int count) {
    short[] block = blocks[depth];
    int moveAt = pathAt + (depth - 1) * WIDTH;
    for (int lane = 0; lane < count; lane += LANES) {
      load(block, moveAt + lane).lanewise(VectorOperators.ASHR, 1).intoArray(picks, lane);
      for (int job = 0; job < jobs; job += LANES) {
        permute(taken[job / WIDTH], job % WIDTH, job, moved, lane, moved.length);
      }
      advance(block, lane, moveAt);
      subtract(block, lane);
    }
    for (int lane = count; lane < WIDTH; lane++) {
      for (int at = freeAt; at < pathAt; at += WIDTH) {
        block[at + lane] = 0;
      }
    }
  }

  private void advance(short[] block, int lane, int moveAt) {
    ShortVector front = all(0);
    ShortVector back = front;
    // All ones in the lanes whose move is at the front. The other side's times must not change.
    ShortVector atFront = load(block, moveAt + lane).and(all(1)).sub(all(1));
    ShortVector atBack = all(-1).sub(atFront);
    for (int k = lane, r = backAt - WIDTH + lane; k < backAt; k += WIDTH, r -= WIDTH) {
      front = front.and(atFront).max(load(block, k)).add(load(moved, k).and(atFront));
      front.intoArray(block, k);
      back = back.and(atBack).max(load(block, backAt + r)).add(load(moved, r).and(atBack));
      back.intoArray(block, backAt + r);
    }
  }

  private void subtract(short[] block, int lane) {
    for (int at = lane; at < moved.length; at += WIDTH) {
      load(block, restAt + at).sub(load(moved, at)).intoArray(block, restAt + at);
    }
  }

  @Override
  public int branch(int depth, int count, long cutoff, MachinePair[] pairs, int[] children) {
    short[] block = blocks[depth];
    for (int lane = 0; lane < count; lane += LANES) {
      addSums(block, lane);
      int size = listOpen(block, lane);
      for (int i = 0; i < size; i += 2) {
        boundTwo(block, open[i], open[Math.min(i + 1, size - 1)], lane);
      }
      chooseSides(block, lane, size, (short) cutoff);
      markSurvivors(block, lane, size, (short) cutoff);
    }
    int size = listSurvivors(count, children);
    return pairs.length == 0 ? size : tryPairs(block, pairs, cutoff, children, size);
  }

  /** Keeps the children that no pair closes. They are packed, a vector of them at a time. */
  private int tryPairs(short[] block, MachinePair[] pairs, long cutoff, int[] children, int size) {
    int kept = 0;
    for (int from = 0, count; from < size; from += count) {
      // One shuffle reaches only the parents within one vector.
      int lane = children[from] & (WIDTH - LANES);
      count = Math.min(LANES, size - from);
      while ((children[from + count - 1] & (WIDTH - LANES)) != lane) {
        count--;
      }
      for (int i = 0; i < count; i++) {
        parents[i] = (short) (children[from + i] & (LANES - 1));
        picks[i] = (short) (children[from + i] >>> 6);
      }
      for (int job = 0; job < jobs; job += LANES) {
        permute(taken[job / WIDTH], job % WIDTH, job, moved, 0, moved.length);
      }
      makeChildren(block, lane);
      spreadFree(block, lane);
      all(0).intoArray(pairBounds, 0);
      for (int p = 0; p < pairs.length; p += 2) {
        boundTwoPairs(pairs[p], pairs[Math.min(p + 1, pairs.length - 1)]);
      }
      for (int i = 0; i < count; i++) {
        children[kept] = children[from + i];
        kept += (int) ((pairBounds[i] - cutoff) >>> 63);
      }
    }
    return kept;
  }

  /** Like {@link #advance} and {@link #subtract}, but straight from the parents' lanes. */
  private void makeChildren(short[] block, int lane) {
    VectorShuffle<Short> parent = load(parents, 0).toShuffle();
    ShortVector front = all(0);
    ShortVector back = front;
    ShortVector atFront = load(alive, lane).rearrange(parent).sub(all(1));
    ShortVector atBack = all(-1).sub(atFront);
    for (int k = 0, r = backAt - WIDTH; k < backAt; k += WIDTH, r -= WIDTH) {
      ShortVector duration = load(moved, k);
      front =
          front
              .and(atFront)
              .max(load(block, k + lane).rearrange(parent))
              .add(duration.and(atFront));
      front.intoArray(tried, k);
      load(block, restAt + k + lane).rearrange(parent).sub(duration).intoArray(tried, restAt + k);
      back =
          back.and(atBack)
              .max(load(block, backAt + r + lane).rearrange(parent))
              .add(load(moved, r).and(atBack));
      back.intoArray(tried, backAt + r);
    }
  }

  private void spreadFree(short[] block, int lane) {
    VectorShuffle<Short> parent = load(parents, 0).toShuffle();
    ShortVector zero = all(0);
    for (int word = 0; word < words; word++) {
      ShortVector bits =
          load(block, freeAt + word * WIDTH + lane)
              .rearrange(parent)
              .sub(load(moved, backAt + word * WIDTH));
      for (int job = word * WORD, end = Math.min(jobs, job + WORD); job < end; job++) {
        all(-1)
            .blend(zero, bits.and(all(bit(job))).compare(VectorOperators.EQ, zero))
            .intoArray(free, job * WIDTH);
      }
    }
  }

  /** {@link MachinePair#gain} for two pairs, which hides the latency of each. */
  private void boundTwoPairs(MachinePair a, MachinePair b) {
    int[] orderA = a.order;
    int[] orderB = b.order;
    long[] shiftA = a.shift;
    long[] shiftB = b.shift;
    long[] descentA = a.descent;
    long[] descentB = b.descent;
    ShortVector gainA = all(0);
    ShortVector gainB = gainA;
    for (int i = jobs - 1; i >= 0; i--) {
      ShortVector mask = load(free, orderA[i] * WIDTH);
      gainA = gainA.add(all(shiftA[i]).and(mask)).max(all(descentA[i]).and(mask));
      mask = load(free, orderB[i] * WIDTH);
      gainB = gainB.add(all(shiftB[i]).and(mask)).max(all(descentB[i]).and(mask));
    }
    gainA =
        gainA
            .add(load(tried, a.first * WIDTH))
            .add(load(tried, restAt + a.second * WIDTH))
            .add(load(tried, backAt + a.second * WIDTH));
    gainB =
        gainB
            .add(load(tried, b.first * WIDTH))
            .add(load(tried, restAt + b.second * WIDTH))
            .add(load(tried, backAt + b.second * WIDTH));
    gainA.max(gainB).max(load(pairBounds, 0)).intoArray(pairBounds, 0);
  }

  private void addSums(short[] block, int lane) {
    for (int k = lane; k < backAt; k += WIDTH) {
      ShortVector rest = load(block, restAt + k);
      rest.add(load(block, backAt + k)).intoArray(sums, k);
      rest.add(load(block, k)).intoArray(sums, backAt + k);
    }
  }

  private int listOpen(short[] block, int lane) {
    int size = 0;
    for (int word = 0; word < words; word++) {
      int free = (int) load(block, freeAt + word * WIDTH + lane).reduceLanes(VectorOperators.OR);
      for (free &= 0xFFFF; free != 0; free &= free - 1) {
        open[size++] = word * WORD + Integer.numberOfTrailingZeros(free);
      }
    }
    return size;
  }

  /** Two jobs on two sides make four independent chains, which hides the latency of each. */
  private void boundTwo(short[] block, int a, int b, int lane) {
    ShortVector frontA = all(0);
    ShortVector frontB = frontA;
    ShortVector backA = frontA;
    ShortVector backB = frontA;
    ShortVector frontBoundA = frontA;
    ShortVector frontBoundB = frontA;
    ShortVector backBoundA = frontA;
    ShortVector backBoundB = frontA;
    int rowA = a * machines;
    int rowB = b * machines;
    for (int k = 0, r = machines - 1; k < machines; k++, r--) {
      ShortVector ready = load(block, k * WIDTH + lane);
      ShortVector beyond = load(sums, k * WIDTH + lane);
      frontA = frontA.max(ready);
      frontB = frontB.max(ready);
      frontBoundA = frontBoundA.max(frontA.add(beyond));
      frontBoundB = frontBoundB.max(frontB.add(beyond));
      frontA = frontA.add(all(time[rowA + k]));
      frontB = frontB.add(all(time[rowB + k]));
      ready = load(block, backAt + r * WIDTH + lane);
      beyond = load(sums, backAt + r * WIDTH + lane);
      backA = backA.max(ready);
      backB = backB.max(ready);
      backBoundA = backBoundA.max(backA.add(beyond));
      backBoundB = backBoundB.max(backB.add(beyond));
      backA = backA.add(all(time[rowA + r]));
      backB = backB.add(all(time[rowB + r]));
    }
    frontBoundA.intoArray(bounds, 2 * a * WIDTH + lane);
    backBoundA.intoArray(bounds, (2 * a + 1) * WIDTH + lane);
    frontBoundB.intoArray(bounds, 2 * b * WIDTH + lane);
    backBoundB.intoArray(bounds, (2 * b + 1) * WIDTH + lane);
  }

  private void chooseSides(short[] block, int lane, int size, short cutoff) {
    ShortVector zero = all(0);
    ShortVector balance = zero;
    for (int i = 0; i < size; i++) {
      int job = open[i];
      ShortVector front = all(cutoff).sub(load(bounds, 2 * job * WIDTH + lane));
      ShortVector back = all(cutoff).sub(load(bounds, (2 * job + 1) * WIDTH + lane));
      front =
          zero.blend(front.min(all(cap)).add(all(extra)), front.compare(VectorOperators.GT, zero));
      back = zero.blend(back.min(all(cap)).add(all(extra)), back.compare(VectorOperators.GT, zero));
      ShortVector free = load(block, freeAt + (job >> 4) * WIDTH + lane).and(all(bit(job)));
      ShortVector change = front.sub(back).blend(zero, free.compare(VectorOperators.EQ, zero));
      balance = balance.add(change).min(all(cap)).max(all(-cap));
    }
    balance.max(zero).min(all(1)).intoArray(alive, lane);
  }

  private void markSurvivors(short[] block, int lane, int size, short cutoff) {
    ShortVector zero = all(0);
    VectorMask<Short> atBack = load(alive, lane).compare(VectorOperators.GT, zero);
    int i = 0;
    for (int word = 0; word < words; word++) {
      ShortVector marks = zero;
      for (; i < size && open[i] >> 4 == word; i++) {
        int at = 2 * open[i] * WIDTH + lane;
        ShortVector bound = load(bounds, at).blend(load(bounds, at + WIDTH), atBack);
        marks =
            marks.add(
                zero.blend(all(bit(open[i])), bound.compare(VectorOperators.LT, all(cutoff))));
      }
      marks
          .and(load(block, freeAt + word * WIDTH + lane))
          .intoArray(alive, (word + 1) * WIDTH + lane);
    }
  }

  private int listSurvivors(int count, int[] children) {
    int entries = 0;
    if (words <= 2) {
      for (int lane = 0; lane < count; lane++) {
        entries = noteMarks(lane, 0, entries);
      }
    } else {
      for (int lane = 0; lane < count; lane++) {
        for (int word = 0; word < words; word += 2) {
          entries = noteMarks(lane, word, entries);
        }
      }
    }
    int size = 0;
    for (int i = 0; i < entries; i++) {
      int marks = (int) marked[i];
      int first = (int) (marked[i] >> 32);
      int end = size + Integer.bitCount(marks);
      // Four entries are written whether needed or not, which spares most mispredicted branches.
      do {
        children[size] = first + 2 * WIDTH * Integer.numberOfTrailingZeros(marks);
        marks &= marks - 1;
        children[size + 1] = first + 2 * WIDTH * Integer.numberOfTrailingZeros(marks);
        marks &= marks - 1;
        children[size + 2] = first + 2 * WIDTH * Integer.numberOfTrailingZeros(marks);
        marks &= marks - 1;
        children[size + 3] = first + 2 * WIDTH * Integer.numberOfTrailingZeros(marks);
        marks &= marks - 1;
        size += 4;
      } while (marks != 0);
      size = end;
    }
    return size;
  }

  /** Notes a lane's survivors among 32 jobs, and counts the entry only if there are any. */
  private int noteMarks(int lane, int word, int entries) {
    int at = (word + 1) * WIDTH + lane;
    int marks = ((int) alive[at] & 0xFFFF) | (int) alive[at + WIDTH] << WORD;
    long first = (2L * WORD * word + (int) alive[lane]) * WIDTH + lane;
    marked[entries] = first << 32 | Integer.toUnsignedLong(marks);
    return entries + ((marks | -marks) >>> 31);
  }

  @Override
  public long bound(int child) {
    return bounds[child];
  }

  @Override
  public int side(int lane) {
    return (int) alive[lane];
  }

  @Override
  public int move(int depth, int lane, int index) {
    return (int) blocks[depth][pathAt + index * WIDTH + lane];
  }

  private static short bit(int job) {
    return (short) (1 << (job & (WORD - 1)));
  }

  private static ShortVector load(short[] array, int at) {
    return ShortVector.fromArray(SPECIES, array, at);
  }

  private static ShortVector all(long value) {
    return ShortVector.broadcast(SPECIES, (short) value);
  }
}
