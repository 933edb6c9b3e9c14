package dev.takt.solver;

import java.util.Optional;

/** Where the state of a proof is kept between runs. By default, nowhere. */
public interface Journal<S> {
  /** Keeps nothing. */
  static <S> Journal<S> none() {
    return new Journal<>() {};
  }

  /** The state that an earlier run left. */
  default Optional<S> resumed() {
    return Optional.empty();
  }

  /** Whether it keeps anything. */
  default boolean isKept() {
    return isDue(true);
  }

  /** Whether to save now. Asked often while a search runs, and once when it stops. */
  default boolean isDue(boolean stopping) {
    return false;
  }

  /** Keeps the state. A failure is reported by the journal, and does not end the search. */
  default void save(S state) {}
}
