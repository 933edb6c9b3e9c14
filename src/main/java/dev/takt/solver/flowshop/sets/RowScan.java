package dev.takt.solver.flowshop.sets;

/**
 * The arithmetic of a {@link SetTable} for one thread: it extends the rows of a set's subsets by
 * the job that each lacks. All kinds give the same answers.
 */
public interface RowScan {
  /** The table and every array of room end with this many entries more than their rows take. */
  int PADDING = 32;

  /**
   * Returns those of some jobs, as bits, whose extended rows stay within the room.
   *
   * @param cut the set's place in the table, which differs from a subset's by the job's bit
   * @param room from {@code at} on, the latest end on each machine
   */
  int fitting(int cut, int jobs, short[] room, int at);

  /** Writes the set's row: the least ends of some jobs that the last call found fitting. */
  void merge(int cut, int jobs);
}
