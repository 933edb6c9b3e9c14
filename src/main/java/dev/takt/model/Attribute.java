package dev.takt.model;

import dev.takt.store.Resolution;
import java.util.ArrayList;
import java.util.List;

/**
 * A number or flag that each job, or each operation, may be given. A constant here is all that it
 * takes to have one validated, rounded, converted to ticks, copied, and read and written as JSON.
 */
public enum Attribute {
  /** The job's earliest start. */
  RELEASE(Owner.JOB, Kind.EARLIEST, 0, "release", "release"),
  /** The time after which the job is late. It alone may be negative. */
  DUE(Owner.JOB, Kind.LATEST, ProblemData.FREE, "due", "due date"),
  /** The job's latest end. */
  DEADLINE(Owner.JOB, Kind.LATEST, ProblemData.FREE, "deadline", "deadline"),
  /** The job's weight in the objectives that are sums. */
  WEIGHT(Owner.JOB, Kind.FACTOR, 1, "weight", "weight"),
  /** Whether the operation may stop for breaks. */
  PAUSES(Owner.OPERATION, Kind.FLAG, 0, "pauses", "pauses"),
  /** The least time since the job's previous operation ended. */
  MIN_WAIT(Owner.OPERATION, Kind.LEAST_SPAN, 0, "minWait", "minWait"),
  /** The most such time. */
  MAX_WAIT(Owner.OPERATION, Kind.MOST_SPAN, ProblemData.FREE, "maxWait", "maxWait"),
  /** The operation's fixed start. */
  PIN(Owner.OPERATION, Kind.EARLIEST, ProblemData.FREE, "", "pinned start"),
  /** The operation's fixed machine, counted from 1. */
  PINNED_MACHINE(Owner.OPERATION, Kind.COUNT, 0, "", "pinned machine"),
  /** What each unit of the job's earliness costs. */
  EARLY_WEIGHT(Owner.JOB, Kind.FACTOR, 1, "earlyWeight", "earlyWeight"),
  /** What it costs to leave the job out. */
  REJECT_COST(Owner.JOB, Kind.FACTOR, ProblemData.FREE, "rejectCost", "rejectCost"),
  /** The number of equal lots in which the job moves on to the operation. */
  LOTS(Owner.OPERATION, Kind.COUNT, 1, "lots", "lots"),
  /** The room that the operation takes in a batch. */
  SIZE(Owner.OPERATION, Kind.FACTOR, 1, "size", "size"),
  /** Whether the operation will not be done. */
  SKIP(Owner.OPERATION, Kind.FLAG, 0, "skip", "skip"),
  /** When the operation began. */
  ACTUAL_START(Owner.OPERATION, Kind.EARLIEST, ProblemData.FREE, "", "actual start"),
  /** When it ended. */
  ACTUAL_END(Owner.OPERATION, Kind.EARLIEST, ProblemData.FREE, "", "actual end"),
  /** The working time that it still takes at the present time. */
  REMAINING(Owner.OPERATION, Kind.LEAST_SPAN, ProblemData.FREE, "", "remaining time"),
  /** Its start in the plan that {@code changes} are counted from. */
  PLANNED_START(Owner.OPERATION, Kind.EARLIEST, ProblemData.FREE, "", "planned start"),
  /** Its machine there, counted from 1; 0 for one that is gone. */
  PLANNED_MACHINE(Owner.OPERATION, Kind.COUNT, 0, "", "planned machine"),
  /** Its duration there. */
  PLANNED_DURATION(Owner.OPERATION, Kind.LEAST_SPAN, 0, "", "planned duration");

  /** What has the attribute. */
  public enum Owner {
    JOB,
    OPERATION
  }

  /** What the number is, which decides its unit, its rounding and its part in the horizon. */
  public enum Kind {
    EARLIEST,
    LATEST,
    LEAST_SPAN,
    MOST_SPAN,
    FACTOR,
    COUNT,
    FLAG;

    /** Whether it is a point in time, which a file may give as a date. */
    public boolean isPoint() {
      return this == EARLIEST || this == LATEST;
    }

    /** Whether the default is the user's 1, which scaling turns into another number. */
    boolean scales(long fallback) {
      return this == FACTOR && fallback == 1;
    }

    boolean isTime() {
      return isPoint() || this == LEAST_SPAN || this == MOST_SPAN;
    }

    /** Rounds to the side that keeps a schedule valid for the exact number. */
    public Number round(Number value, Resolution resolution) {
      return switch (this) {
        case EARLIEST, LEAST_SPAN -> resolution.up(value);
        case LATEST, MOST_SPAN -> resolution.down(value);
        case FACTOR -> resolution.weight(value);
        case COUNT, FLAG -> value;
      };
    }
  }

  private static final List<Attribute> OF_JOBS = listed(Owner.JOB);
  private static final List<Attribute> OF_OPERATIONS = listed(Owner.OPERATION);

  public final Owner owner;
  public final Kind kind;

  /** Its key in a problem file, or empty if it is written inside another. */
  public final String key;

  /** Its name in messages. */
  public final String words;

  final long fallback;

  Attribute(Owner owner, Kind kind, long fallback, String key, String words) {
    this.owner = owner;
    this.kind = kind;
    this.fallback = fallback;
    this.key = key;
    this.words = words;
  }

  /** Those of the owner that have a key of their own. */
  public static List<Attribute> withKeys(Owner owner) {
    return owner == Owner.JOB ? OF_JOBS : OF_OPERATIONS;
  }

  private static List<Attribute> listed(Owner owner) {
    List<Attribute> own = new ArrayList<>();
    for (Attribute attribute : values()) {
      if (attribute.owner == owner && !attribute.key.isEmpty()) {
        own.add(attribute);
      }
    }
    return List.copyOf(own);
  }
}
