package dev.takt.solver.flowshop.heuristic;

/**
 * One job order in each 16-bit vector lane, for {@link PopulationAnnealing}. Each lane holds one of
 * its jobs apart, together with the place that was chosen for it.
 */
interface OrderLanes {
  /** Noise and changes of makespan are compared in units of one over this. */
  int PRECISION = 16;

  int count();

  /** Gives a lane this order. */
  void set(int lane, int[] order);

  int[] order(int lane);

  void copy(int from, int to);

  /**
   * In every lane, moves the job at this position to the place with the least makespan plus noise.
   * The noise of place i and lane l is at {@code from + i * count() + l}.
   */
  void move(int position, short[] noise, int from);

  /** The lane's makespan after the latest move. */
  int makespan(int lane);
}
