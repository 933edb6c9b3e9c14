package dev.takt.factory;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Ties two operations or jobs together: in time, so that {@code min} ≤ the time at {@code to} − the
 * time at {@code from} ≤ {@code max}, or by their machines.
 *
 * @param min may be negative
 * @param max null for no limit
 */
public record Link(
    Link.Point from, Link.Point to, Link.Type type, Number min, @Nullable Number max) {
  /** For the operation of a point that is a whole job. */
  public static final int WHOLE_JOB = -1;

  /**
   * One of a job's operations, counted from 0, or the {@link #WHOLE_JOB}, which starts with the
   * first of them and ends with the last.
   */
  public record Point(String job, int operation) {}

  /** What is tied: which times, or the machines. */
  public enum Type {
    END_START,
    START_START,
    END_END,
    START_END,
    SAME_MACHINE,
    DIFFERENT_MACHINE;

    /** Whether it ties times, and not machines. */
    public boolean isTimed() {
      return this != SAME_MACHINE && this != DIFFERENT_MACHINE;
    }

    /** Whether the time at {@code from} is an end. */
    public boolean fromEnd() {
      return this == END_START || this == END_END;
    }

    /** Whether the time at {@code to} is an end. */
    public boolean toEnd() {
      return this == END_END || this == START_END;
    }

    /** The name in files. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** A link without a lag or a limit. */
  public Link(Point from, Point to, Type type) {
    this(from, to, type, 0, null);
  }
}
