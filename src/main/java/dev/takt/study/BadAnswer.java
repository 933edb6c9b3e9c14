package dev.takt.study;

/** A user's heuristic failed on one problem. It can still be asked about the next. */
public final class BadAnswer extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** How it failed. */
  public enum Kind {
    /** The answer cannot be read, or is not a valid schedule. */
    WRONG,
    /** The time ran out first. */
    LATE,
    /** The heuristic ended or crashed without an answer. */
    MISSING
  }

  private final Kind kind;

  /** Creates the failure with its message for the user. */
  public BadAnswer(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  /** How it failed. */
  public Kind kind() {
    return kind;
  }
}
