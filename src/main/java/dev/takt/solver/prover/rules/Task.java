package dev.takt.solver.prover.rules;

/**
 * An operation as one machine or resource sees it.
 *
 * @param operation also the variable of its start, which a present task shares
 * @param start a variable, whose bounds hold only if the task is present
 * @param length at least 0; the end lies at least so far behind the start
 * @param end when it gives the machine or resource back
 * @param presence a variable of 0 or 1, or {@link #ALWAYS}
 */
public record Task(int operation, int start, long length, Point end, int presence) {
  /** The presence of a task that is not optional. */
  public static final int ALWAYS = -1;
}
