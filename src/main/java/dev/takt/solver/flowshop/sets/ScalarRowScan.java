package dev.takt.solver.flowshop.sets;

/** The {@link RowScan} one machine after another. */
final class ScalarRowScan implements RowScan {
  private final short[] rows;
  private final short[] time;
  private final int machines;
  private final short[] ends;

  ScalarRowScan(short[] rows, short[] time, int machines) {
    this.rows = rows;
    this.time = time;
    this.machines = machines;
    ends = new short[time.length];
  }

  @Override
  public int fitting(int cut, int jobs, short[] room, int at) {
    int fitting = 0;
    for (int bits = jobs; bits != 0; bits &= bits - 1) {
      int job = Integer.numberOfTrailingZeros(bits);
      fitting |= fits((cut ^ (1 << job)) * machines, job * machines, room, at) ? 1 << job : 0;
    }
    return fitting;
  }

  private boolean fits(int from, int row, short[] room, int at) {
    int end = 0;
    for (int k = 0; k < machines; k++) {
      end = Math.max(end, rows[from + k]) + time[row + k];
      if (end > room[at + k]) {
        return false;
      }
      ends[row + k] = (short) end;
    }
    return true;
  }

  @Override
  public void merge(int cut, int jobs) {
    int to = cut * machines;
    System.arraycopy(ends, Integer.numberOfTrailingZeros(jobs) * machines, rows, to, machines);
    for (int bits = jobs & (jobs - 1); bits != 0; bits &= bits - 1) {
      int row = Integer.numberOfTrailingZeros(bits) * machines;
      for (int k = 0; k < machines; k++) {
        rows[to + k] = (short) Math.min(rows[to + k], ends[row + k]);
      }
    }
  }
}
