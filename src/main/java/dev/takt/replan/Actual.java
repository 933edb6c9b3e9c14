package dev.takt.replan;

import org.jspecify.annotations.Nullable;

/**
 * What the shop reports of one operation. What it leaves out is null, or -1 for the machine, and is
 * taken from the plan. Times are in the user's unit.
 *
 * @param operation its number in the problem
 * @param machine within the stage, from 0
 * @param remaining the working time that it still takes. Without a start, that shortens an
 *     operation which has not begun.
 */
public record Actual(
    int operation,
    Actual.State state,
    int machine,
    @Nullable Number start,
    @Nullable Number end,
    @Nullable Number remaining) {
  /** How far the operation has come. */
  public enum State {
    /** The times say it. */
    UNSTATED,
    NOT_BEGUN,
    BEGUN,
    DONE,
    SKIPPED
  }

  /** A report of a state alone. */
  public static Actual of(int operation, State state) {
    return new Actual(operation, state, -1, null, null, null);
  }

  /** One of an operation that ran from one time to another. */
  public static Actual done(int operation, Number start, Number end) {
    return new Actual(operation, State.DONE, -1, start, end, null);
  }

  /** One of an operation that began then, and still takes so long. */
  public static Actual running(int operation, Number start, Number remaining) {
    return new Actual(operation, State.BEGUN, -1, start, null, remaining);
  }

  /** This report, with all that a later one says. */
  Actual updated(Actual later) {
    boolean timed = later.start != null || later.end != null || later.remaining != null;
    if (later.state == State.SKIPPED
        || (timed && (state == State.SKIPPED || state == State.NOT_BEGUN))) {
      return later;
    }
    boolean ends = later.end != null || later.remaining != null;
    return new Actual(
        operation,
        later.state != State.UNSTATED
            ? later.state
            : later.remaining != null && state == State.DONE ? State.BEGUN : state,
        later.machine >= 0 ? later.machine : machine,
        later.start != null ? later.start : start,
        ends ? later.end : end,
        ends || later.state == State.DONE ? later.remaining : remaining);
  }
}
