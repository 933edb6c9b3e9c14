package dev.takt.replan;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One operation of an earlier plan, by names, since the problem may have changed. Times are in the
 * user's unit. What the plan does not say is null or empty.
 *
 * @param machine within the stage as it is now, from 0; -1 if it is gone
 * @param isEdited whether a person changed its start or machine
 */
public record PlanRow(
    String job,
    String stage,
    int machine,
    Number start,
    @Nullable Number end,
    Identity identity,
    Way way,
    Standing standing,
    boolean isEdited) {
  /**
   * What tells a job's visits to one stage apart.
   *
   * @param place in its job, from 0, or -1
   */
  public record Identity(String step, String name, int place) {
    public static final Identity NONE = new Identity("", "", -1);
  }

  /** How it was to run. The mode counts from 0, or is -1. */
  public record Way(
      int mode,
      List<String> members,
      @Nullable String family,
      @Nullable Number setup,
      @Nullable Number setupStart,
      List<String> setupMembers) {
    public static final Way NONE = new Way(-1, List.of(), null, null, null, List.of());
  }

  /**
   * What a replan knew of it.
   *
   * @param rest the working time that it still took
   * @param resumes when that was to start
   * @param isKept whether it is to stay pinned
   */
  public record Standing(
      Status status, @Nullable Number rest, @Nullable Number resumes, boolean isKept) {
    public static final Standing NONE = new Standing(Status.OPEN, null, null, false);
  }

  /** How far it had come. What is assumed was never reported. */
  public enum Status {
    OPEN,
    SHORTENED,
    BEGUN,
    DONE,
    ASSUMED_BEGUN,
    ASSUMED_DONE,
    SKIPPED;

    /** Open for a text that is no status's name. */
    public static Status named(String text) {
      return Arrays.stream(values())
          .filter(status -> status.toString().equalsIgnoreCase(text))
          .findAny()
          .orElse(OPEN);
    }

    boolean hasBegun() {
      return this != OPEN && this != SHORTENED && this != SKIPPED;
    }

    /** The name in files. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** A row that says no more than this. */
  public PlanRow(String job, String stage, int machine, Number start) {
    this(job, stage, machine, start, null, Identity.NONE, Way.NONE, Standing.NONE, false);
  }
}
