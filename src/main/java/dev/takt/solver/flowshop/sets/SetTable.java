package dev.takt.solver.flowshop.sets;

import dev.takt.runtime.Vectors;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Subproblem;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Bounds for F|prmu|Cmax by dynamic programming over the sets of jobs (as Held and Karp 1962), with
 * all orders of a set merged as in a relaxed decision diagram (Andersen, Hadzic, Hooker and
 * Tiedemann 2007). A set's row has, for each machine by itself, the least time at which any order
 * of the set leaves it. A pass fills the rows from one end of the order, and drops each move that
 * reaches the cutoff together with the row that the pass before left for the other jobs. No order
 * below the cutoff loses a move, so the rows bound a tree that grows from the other end.
 *
 * <p>A pass takes O(2ⁿnm), and the table 2ⁿ(2m + 4) bytes. Times are rounded down to fit 15 bits,
 * which keeps every bound valid.
 */
public final class SetTable {
  private static final int MOST_JOBS = 25;
  private static final int MOST_MACHINES = 1000;
  private static final long MOST_ENTRIES = 1L << 28;

  /** Enough to make the same table again. The sides are 0 for the front and 1 for the back. */
  public record Recipe(long cutoff, int firstSide, int passes) implements Serializable {
    /** The side at which the tree fixes jobs: the one where the last pass ends. */
    public int treeSide() {
      return (firstSide + passes) & 1;
    }
  }

  private final FlowShop shop;
  private final int machines;
  private final int all;
  private final int blockBits;
  private final long cutoff;
  private final int firstSide;

  /** The ticks in a unit of the table. */
  private final long scale;

  /** By side, job and machine, with the machines in the order in which that side passes them. */
  private final short[][] time;

  /**
   * By the set of jobs at the front, in the latest pass's order of machines. A pass overwrites the
   * row of the other jobs once it has read it.
   */
  private final short[] rows;

  /**
   * Likewise the jobs that may lie next to the cut: those of the pass's own set by this pass, and
   * the others by the pass before. None if no order below the cutoff has that cut.
   */
  private final int[] moves;

  private int passes = 1;

  /** Turns a set of the latest pass into the set at the front. */
  private int flip;

  /** Prepares the first pass. */
  SetTable(FlowShop shop, long cutoff, int firstSide) {
    this.shop = shop;
    this.cutoff = cutoff;
    this.firstSide = firstSide;
    machines = shop.machines;
    all = (1 << shop.jobs) - 1;
    blockBits = Math.min(11, shop.jobs / 2 + 1);
    // A row is below the cutoff, and one more job adds at most its length.
    scale = (Math.max(cutoff, Subproblem.ROOT.bound(shop)) + shop.longestJob) / Short.MAX_VALUE + 1;
    time = new short[2][shop.time.length];
    for (int at = 0; at < shop.time.length; at++) {
      time[0][at] = (short) (shop.time[at] / scale);
      time[1][at + machines - 1 - 2 * (at % machines)] = time[0][at];
    }
    rows = new short[(machines << shop.jobs) + RowScan.PADDING];
    moves = new int[all + 1];
    flip = firstSide == 0 ? 0 : all;
  }

  /** Whether the shop's table is within the certificate's limits and a quarter of the heap. */
  public static boolean fits(FlowShop shop) {
    return shop.jobs <= MOST_JOBS
        && shop.machines <= MOST_MACHINES
        && (long) shop.machines << shop.jobs <= MOST_ENTRIES
        && (2L * shop.machines + 4) << shop.jobs <= Runtime.getRuntime().maxMemory() / 4;
  }

  /** Makes a whole table on this thread. */
  public static SetTable of(FlowShop shop, Recipe recipe) {
    SetTable table = new SetTable(shop, recipe.cutoff, recipe.firstSide);
    while (true) {
      Filler filler = table.new Filler();
      for (int block = 0; block < table.blocks(); block++) {
        filler.fill(block);
      }
      if (table.passes >= recipe.passes) {
        return table;
      }
      table.turn();
    }
  }

  public Recipe recipe() {
    return new Recipe(cutoff, firstSide, passes);
  }

  /** Returns one thread's access for the tree, once the passes are over. */
  public Reader reader() {
    return new Reader();
  }

  private RowScan scan() {
    short[] durations = time[1 - recipe().treeSide()];
    return Vectors.AVAILABLE
        ? Vectors.load(
            "solver.flowshop.sets.VectorRowScan", RowScan.class, rows, durations, machines)
        : new ScalarRowScan(rows, durations, machines);
  }

  int blocks() {
    return 1 << (shop.jobs - blockBits);
  }

  /** Begins the next pass, once all blocks are filled. */
  void turn() {
    passes++;
    flip ^= all;
  }

  /** The longest time, in the table's unit, that is below so many ticks. */
  private int below(long ticks) {
    return (int) Math.floorDiv(ticks - 1, scale);
  }

  /** One thread's part in the latest pass. */
  final class Filler {
    private final RowScan scan = scan();
    private final int latest = below(cutoff);
    private final short[] room = new short[machines + RowScan.PADDING];

    /**
     * Fills the sets whose high bits are the block's, and returns the moves that stay. The blocks
     * with one bit less must be filled, and other threads may fill others meanwhile.
     */
    long fill(int block) {
      int first = block << blockBits;
      int end = first + (1 << blockBits);
      if (passes == 1) {
        seed(first, end);
      }
      if (block == 0) {
        Arrays.fill(rows, flip * machines, (flip + 1) * machines, (short) 0);
      }
      return fillSets(Math.max(1, first), end);
    }

    /** Before the first pass, the other jobs count with their work and the least tail. */
    private void seed(int first, int end) {
      short[] durations = time[1 - firstSide];
      int at = (first ^ flip) * machines;
      for (int k = 0; k < machines; k++) {
        long rest = (firstSide == 0 ? shop.tail[machines - 1 - k] : shop.head[k]) / scale;
        for (int bits = all ^ first; bits != 0; bits &= bits - 1) {
          rest += durations[Integer.numberOfTrailingZeros(bits) * machines + k];
        }
        rows[at + k] = (short) rest;
      }
      moves[first ^ flip] = all;
      for (int set = first + 1; set < end; set++) {
        seedSet(set, durations);
      }
    }

    private void seedSet(int set, short[] durations) {
      int at = (set ^ flip) * machines;
      int from = ((set & (set - 1)) ^ flip) * machines;
      int row = Integer.numberOfTrailingZeros(set) * machines;
      for (int k = 0; k < machines; k++) {
        rows[at + k] = (short) (rows[from + k] - durations[row + k]);
      }
      moves[set ^ flip] = all;
    }

    private long fillSets(int first, int end) {
      long kept = 0;
      for (int set = first; set < end; set++) {
        kept += Integer.bitCount(fillSet(set));
      }
      return kept;
    }

    private int fillSet(int set) {
      int cut = set ^ flip;
      int open = 0;
      // The pass before left the jobs that can follow a subset, so a dead set has none.
      for (int bits = set; bits != 0; bits &= bits - 1) {
        open |= moves[cut ^ (bits & -bits)] & bits & -bits;
      }
      int kept = open == 0 ? 0 : keep(cut, open);
      moves[cut] = kept == 0 ? 0 : kept | (moves[cut] & ~set);
      return kept;
    }

    private int keep(int cut, int open) {
      int last = (cut + 1) * machines - 1;
      for (int k = 0; k < machines; k++) {
        room[k] = (short) (latest - rows[last - k]);
      }
      int kept = scan.fitting(cut, open, room, 0);
      if (kept != 0) {
        scan.merge(cut, kept);
      }
      return kept;
    }
  }

  /**
   * One thread's use of the table in a tree. A node is its fixed jobs, as bits, and its room: by
   * machine, the time that they leave for the others below the cutoff.
   */
  public final class Reader {
    private final RowScan scan = scan();
    private final short[] durations = time[1 - recipe().treeSide()];

    private Reader() {}

    /** Room for so many nodes, each a row of machines, with the root's first. */
    public short[] rooms(int nodes) {
      short[] rooms = new short[nodes * machines + RowScan.PADDING];
      Arrays.fill(rooms, 0, machines, (short) below(cutoff));
      return rooms;
    }

    /** What the table's cutoff has over a lower one, to be taken from every room. */
    public int excess(long lower) {
      return below(cutoff) - below(lower);
    }

    /** The jobs, as bits, that a node may fix next. */
    public int children(int fixed, short[] rooms, int at) {
      int cut = all ^ fixed ^ flip;
      return scan.fitting(cut, moves[cut] & ~fixed, rooms, at);
    }

    /** Writes the room of a child. */
    public void advance(short[] rooms, int at, int job, short[] target, int to) {
      int room = Short.MAX_VALUE;
      for (int k = machines - 1; k >= 0; k--) {
        room = Math.min(room, rooms[at + k]) - durations[job * machines + k];
        target[to + k] = (short) room;
      }
    }
  }
}
