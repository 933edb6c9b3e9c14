package dev.takt.solver.flowshop;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A search that advances in short steps, so that several can share a thread in a repeatable way.
 */
public interface Search {
  /**
   * Works for at most a few milliseconds and charges the budget. Returns the effort, in units of
   * roughly a nanosecond that are computed and not timed; 0 if there was nothing to do.
   */
  long step();

  /** A search that is only created at its first step. */
  static Search lazy(Supplier<Search> maker) {
    return new Search() {
      private @Nullable Search made;

      @Override
      public long step() {
        if (made == null) {
          made = maker.get();
        }
        return made.step();
      }
    };
  }
}
