package dev.takt.solver.flowshop.heuristic;

import dev.takt.solver.flowshop.FlowShop;
import java.util.Arrays;

/** The nodes of one level of a {@link BeamPass}, best first, in flat arrays. */
final class BeamLevel {
  /** For each node and side the machines' ends, then their idle times; then the free jobs' bits. */
  final int[] numbers;

  /** For each node a hash of its free jobs. */
  final long[] hashes;

  int size;

  private final FlowShop shop;
  private final CoarseTimes coarse;
  private final BeamGuide guide;
  private final int machines;
  private final int freeAt;
  private final int stride;

  /** For each node the three sums over its jobs that the guide prices. */
  private final float[] sums;

  BeamLevel(FlowShop shop, CoarseTimes coarse, BeamGuide guide, int width) {
    this.shop = shop;
    this.coarse = coarse;
    this.guide = guide;
    machines = shop.machines;
    freeAt = 4 * machines;
    stride = freeAt + (shop.jobs + 31) / 32;
    numbers = new int[width * stride];
    hashes = new long[width];
    sums = new float[3 * width];
  }

  void addRoot() {
    for (int job = 0; job < shop.jobs; job++) {
      numbers[freeAt + job / 32] |= 1 << job;
    }
    // With divided times the least heads and tails may be less than the divided ones.
    for (int k = 0; k < machines && coarse.divisor == 1; k++) {
      numbers[k] = (int) shop.head[k];
      numbers[machines + k] = numbers[k];
      numbers[2 * machines + k] = (int) shop.tail[machines - 1 - k];
      numbers[3 * machines + k] = numbers[2 * machines + k];
    }
    size = 1;
  }

  void addChild(BeamLevel above, int parent, int job, int side, long hash) {
    int node = size++;
    System.arraycopy(above.numbers, parent * stride, numbers, node * stride, stride);
    int own = sideAt(node, side);
    int op = job * machines + side * (machines - 1);
    for (int k = own, end = 0; k < own + machines; k++, op += 1 - 2 * side) {
      int start = Math.max(end, numbers[k]);
      numbers[k + machines] += start - numbers[k];
      end = start + coarse.time[op];
      numbers[k] = end;
    }
    numbers[node * stride + freeAt + (job >> 5)] &= ~(1 << job);
    hashes[node] = hash;
    sums[3 * node] = above.sums[3 * parent] + guide.length[job];
    sums[3 * node + 1] = above.sums[3 * parent + 1] + (1 - 2 * side) * guide.tilt[job];
    sums[3 * node + 2] = above.sums[3 * parent + 2] + guide.roughness[job];
  }

  int sideAt(int node, int side) {
    return node * stride + 2 * machines * side;
  }

  boolean isFree(int node, int job) {
    return (numbers[node * stride + freeAt + (job >> 5)] >> job & 1) != 0;
  }

  /** The idle time of both sides on the route's k-th machine. */
  int idle(int node, int k) {
    return numbers[sideAt(node, 0) + machines + k]
        + numbers[sideAt(node, 1) + 2 * machines - 1 - k];
  }

  float price(int node) {
    return guide.price(sums[3 * node], sums[3 * node + 1], sums[3 * node + 2]);
  }

  /** For a node without free jobs. */
  int makespan(int node) {
    int makespan = 0;
    for (int k = 0; k < machines; k++) {
      int path = numbers[sideAt(node, 0) + k] + numbers[sideAt(node, 1) + machines - 1 - k];
      makespan = Math.max(makespan, path);
    }
    return makespan;
  }

  /** Sets the bits of the jobs that are free in some node. */
  void collectFree(int[] free) {
    Arrays.fill(free, 0);
    for (int node = 0; node < size; node++) {
      for (int word = 0; word < free.length; word++) {
        free[word] |= numbers[node * stride + freeAt + word];
      }
    }
  }
}
