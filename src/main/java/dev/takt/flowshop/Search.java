package dev.takt.flowshop;

/**
 * A search that advances in short steps, so that several can share a thread in a repeatable way.
 */
interface Search {
  /**
   * Works for at most a few milliseconds and charges the budget. Returns the effort, in units of
   * roughly a nanosecond that are computed and not timed; 0 if there was nothing to do.
   */
  long step();
}
