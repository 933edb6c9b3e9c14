package dev.takt.hybrid;

import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;

/** The machines of one stage with a number each, such as a load, and the least of them. */
final class Loads {
  private final long[] value;
  private final IntHeapPriorityQueue queue;

  Loads(int machines) {
    long[] keys = new long[machines];
    value = keys;
    queue =
        new IntHeapPriorityQueue(
            machines, (a, b) -> keys[a] != keys[b] ? Long.compare(keys[a], keys[b]) : a - b);
    for (int machine = 0; machine < machines; machine++) {
      queue.enqueue(machine);
    }
  }

  long least() {
    return value[queue.firstInt()];
  }

  /** Gives the machine with the least number a new one, and returns that machine. */
  int raise(long to) {
    int machine = queue.firstInt();
    value[machine] = to;
    queue.changed();
    return machine;
  }
}
