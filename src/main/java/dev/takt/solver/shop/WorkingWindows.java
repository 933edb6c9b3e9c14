package dev.takt.solver.shop;

import dev.takt.factory.WorkingTime;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** A working time with its first windows written out, so that a search can walk along them. */
final class WorkingWindows {
  private static final int MOST_WINDOWS = 4000;

  final WorkingTime source;
  final long[] from;
  final long[] to;

  /** By window: the working time before it. */
  final long[] worked;

  private WorkingWindows(WorkingTime source, long[] from, long[] to) {
    this.source = source;
    this.from = from;
    this.to = to;
    worked = Arrays.stream(from).map(source::worked).toArray();
  }

  static WorkingWindows of(WorkingTime source) {
    LongArrayList from = new LongArrayList();
    LongArrayList to = new LongArrayList();
    for (long time = source.nextWork(0);
        time < WorkingTime.NEVER && from.size() < MOST_WINDOWS;
        time = source.nextWork(to.topLong())) {
      from.add(time);
      to.add(source.nextBreak(time));
    }
    return new WorkingWindows(source, from.toLongArray(), to.toLongArray());
  }
}
