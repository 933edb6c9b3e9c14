package dev.takt.solver.flowshop.exact;

import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.MachinePair;
import dev.takt.solver.flowshop.Subproblem;
import dev.takt.solver.flowshop.sets.SetTable;
import java.util.Arrays;

/**
 * The {@link Kernel} of a tree that fixes jobs at one end, and bounds the others by a table. That
 * is at least as strong as any pair of machines, so it tries none.
 */
final class SetKernel implements Kernel {
  /** Only for the table's own shop, and a ceiling that is not above its cutoff. */
  record Maker(SetTable table) implements Kernel.Maker {
    @Override
    public Kernel kernel(FlowShop shop, long ceiling) {
      if (ceiling > table.recipe().cutoff()) {
        throw new IllegalArgumentException("the table has dropped orders below this ceiling");
      }
      return new SetKernel(shop, table);
    }

    @Override
    public long effort() {
      return 8;
    }
  }

  private final FlowShop shop;
  private final SetTable.Reader table;
  private final int jobs;
  private final int machines;
  private final int side;

  // By depth, and then by lane.
  private final short[][] rooms;
  private final int[][] fixed;

  /** Five bits for each job on the path, twelve jobs to a word. */
  private final long[][] paths;

  private final short[] lessRoom;
  private final int[] open = new int[WIDTH];
  private int branched;

  private SetKernel(FlowShop shop, SetTable table) {
    this.shop = shop;
    this.table = table.reader();
    jobs = shop.jobs;
    machines = shop.machines;
    side = table.recipe().treeSide();
    rooms = new short[jobs][];
    Arrays.setAll(rooms, depth -> this.table.rooms(WIDTH));
    lessRoom = this.table.rooms(WIDTH);
    fixed = new int[jobs][WIDTH];
    paths = new long[jobs][2 * WIDTH];
  }

  /** Makes the moves at once, which spares a copy. */
  @Override
  public void stage(int depth, int lane, int[] children, int from, int count) {
    for (int i = 0, to = lane; i < count; i++, to++) {
      int parent = children[from + i] % WIDTH;
      int move = children[from + i] / WIDTH;
      if ((move & 1) != side) {
        throw new IllegalArgumentException("the table does not bound a move at that side");
      }
      table.advance(rooms[depth - 1], parent * machines, move >> 1, rooms[depth], to * machines);
      fixed[depth][to] = fixed[depth - 1][parent] | (1 << (move >> 1));
      paths[depth][2 * to] = paths[depth - 1][2 * parent];
      paths[depth][2 * to + 1] = paths[depth - 1][2 * parent + 1];
      paths[depth][2 * to + (depth - 1) / 12] |= (long) (move >> 1) << ((depth - 1) % 12 * 5);
    }
  }

  @Override
  public void apply(int depth, int count) {}

  @Override
  public int branch(int depth, int count, long cutoff, MachinePair[] pairs, int[] children) {
    branched = depth;
    short[] room = rooms[depth];
    int excess = table.excess(cutoff);
    if (excess > 0) {
      for (int at = 0; at < count * machines; at++) {
        lessRoom[at] = (short) Math.max(-1, room[at] - excess);
      }
      room = lessRoom;
    }
    for (int lane = 0; lane < count; lane++) {
      open[lane] = table.children(fixed[depth][lane], room, lane * machines);
    }
    int size = 0;
    for (int lane = 0; lane < count; lane++) {
      for (int bits = open[lane]; bits != 0; bits &= bits - 1) {
        children[size++] = (2 * Integer.numberOfTrailingZeros(bits) + side) * WIDTH + lane;
      }
    }
    return size;
  }

  /** The table only says whether a child is open, so all but a whole order get 0. */
  @Override
  public long bound(int child) {
    if (branched < jobs - 1) {
      return 0;
    }
    int[] moves = new int[jobs];
    Arrays.setAll(moves, i -> i < branched ? move(branched, child % WIDTH, i) : child / WIDTH);
    return shop.makespan(Subproblem.order(moves));
  }

  @Override
  public int side(int lane) {
    return side;
  }

  @Override
  public int move(int depth, int lane, int index) {
    return 2 * (int) ((paths[depth][2 * lane + index / 12] >> (index % 12 * 5)) & 31) + side;
  }
}
