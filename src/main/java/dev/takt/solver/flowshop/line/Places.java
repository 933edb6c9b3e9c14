package dev.takt.solver.flowshop.line;

import java.util.Arrays;

/**
 * A partial job order, and the search for a job's best place in it. Each place is a lane, and all
 * lanes take the jobs behind them together, in O(n²m / lanes) for n jobs on m machines.
 */
final class Places {
  final int[] order;
  int size;

  /** That of the order, after a job was put at its best place. */
  float cost;

  private final CoarseLine shop;
  private final LineLanes lanes = LineLanes.best();

  /** By position: the state and the cost before it. They hold up to {@link #known}. */
  private final int[] before;

  private final float[] costBefore;
  private final int[] states;
  private final float[] costs;
  private final int[] one;
  private int known;

  Places(CoarseLine shop) {
    this.shop = shop;
    order = new int[shop.jobs];
    before = new int[(shop.jobs + 1) * shop.machines];
    costBefore = new float[shop.jobs + 1];
    costs = new float[CoarseLine.padded(shop.jobs)];
    states = new int[costs.length * shop.machines];
    one = new int[shop.machines];
  }

  void load(int[] other) {
    int differs = Arrays.mismatch(order, other);
    known = Math.min(known, differs < 0 ? size : differs);
    System.arraycopy(other, 0, order, 0, other.length);
    size = other.length;
  }

  int remove(int place) {
    int job = order[place];
    System.arraycopy(order, place + 1, order, place, --size - place);
    known = Math.min(known, place);
    return job;
  }

  void insert(int place, int job) {
    System.arraycopy(order, place, order, place + 1, size++ - place);
    order[place] = job;
    known = Math.min(known, place);
  }

  /** The cost of the jobs before that position. */
  float costUpTo(int position) {
    for (; known < position; known++) {
      float own =
          shop.append(
              before,
              known * shop.machines,
              previous(known),
              order[known],
              before,
              (known + 1) * shop.machines);
      costBefore[known + 1] = shop.combine(costBefore[known], own);
    }
    return costBefore[position];
  }

  private int previous(int position) {
    return position == 0 ? -1 : order[position - 1];
  }

  /**
   * Puts the job at the best of the places in a range but the barred one, and returns the effort.
   * Of equally good places it takes the first from a given one on.
   */
  long insertBest(int job, int first, int last, int barred, int tiesFrom) {
    costUpTo(last);
    for (int position = first; position <= size; position++) {
      int count = Math.min(position, last) - first + 1;
      if (position <= last) {
        open(count - 1, position, job);
      }
      if (position < size) {
        lanes.sweepStates(
            shop,
            order[position],
            shop.setup.length == 0
                ? LineLanes.NO_SETUP
                : shop.line.setupsAt(previous(position), order[position]),
            states,
            count,
            costs);
      }
    }
    int count = last - first + 1;
    int best = 0;
    cost = Float.POSITIVE_INFINITY;
    for (int i = 0, lane = tiesFrom % count;
        i < count;
        i++, lane = lane + 1 == count ? 0 : lane + 1) {
      if (costs[lane] < cost && (first + lane != barred || count == 1)) {
        cost = costs[lane];
        best = lane;
      }
    }
    insert(first + best, job);
    return (shop.machines + 4L)
        * (3L * count + (size - (first + last) / 2) * (1L + count / CoarseLine.LANES));
  }

  /** The lane's state makes up for the next job's setup, which all lanes share. */
  private void open(int lane, int position, int job) {
    costs[lane] =
        shop.combine(
            costBefore[position],
            shop.append(before, position * shop.machines, previous(position), job, one, 0));
    int at = lane / CoarseLine.LANES * CoarseLine.LANES * shop.machines + lane % CoarseLine.LANES;
    boolean changes = shop.setup.length > 0 && position < size;
    int own = changes ? shop.line.setupsAt(job, order[position]) : 0;
    int shared = changes ? shop.line.setupsAt(previous(position), order[position]) : 0;
    for (int k = 0; k < shop.machines; k++) {
      states[at + k * CoarseLine.LANES] =
          one[k] + (changes ? shop.setup[own + k] - shop.setup[shared + k] : 0);
    }
  }
}
