package dev.takt.timing;

import dev.takt.factory.WorkingTime;
import dev.takt.model.Amounts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The resources' use over time, and the search for those who can do a piece of work. A need for a
 * skill is met by a {@link SkillMatching}.
 */
final class Crews {
  /** After {@link #clearFrom} has agreed to a start: the members, and when the work ends. */
  int[] members = IntArrays.EMPTY_ARRAY;

  long end;

  private final ProblemTiming problem;
  private final Profile[] profiles;

  private final SkillMatching matching;
  private final int[][] candidates;

  /** After this and all bookings, the hours only repeat each week. */
  private long quiet;

  private long week;

  /** By resource: the first with the same hours, which are then looked up once for all. */
  private final int[] firstAlike;

  // By that first one: the last search that did so, and the times that it found.
  private final long[] timedIn;
  private final long[] begins;
  private final long[] ends;
  private long search;

  Crews(ProblemTiming problem) {
    this.problem = problem;
    profiles = new Profile[problem.resources()];
    matching = new SkillMatching(problem);
    candidates = matching.candidates;
    firstAlike = new int[profiles.length];
    timedIn = new long[profiles.length];
    begins = new long[profiles.length];
    ends = new long[profiles.length];
    Map<WorkingTime, Integer> firsts = new HashMap<>();
    for (int i = 0; i < profiles.length; i++) {
      profiles[i] = new Profile(problem.capacity(i));
      firstAlike[i] =
          Objects.requireNonNullElse(firsts.putIfAbsent(problem.resourceHours(i), i), i);
      note(problem.resourceHours(i));
    }
    for (int stage = 0; profiles.length > 0 && stage < problem.stages(); stage++) {
      problem.workingTimes(stage).forEach(this::note);
    }
  }

  /** A search from that time has seen all that there is by the one returned. */
  long hopelessFrom(long from) {
    return Math.max(from, quiet) + 2 * week + 1;
  }

  /**
   * The start if all needs can be met from then on, or else a later time before which they cannot.
   *
   * @param hours those of the machine and the needed resources, which must allow the start
   * @param limit a member who would end later is passed over
   */
  long clearFrom(
      Amounts needs, WorkingTime hours, long start, long duration, boolean pauses, long limit) {
    WorkingTime common = hours;
    IntArrayList chosen = matching.chosen;
    long later = WorkingTime.NEVER;
    for (int i = 0; i < needs.size(); i++) {
      if (candidates[needs.key(i)].length > 0) {
        later =
            Math.min(later, findFree(needs, needs.key(i), hours, start, duration, pauses, limit));
      }
    }
    if (!matching.match(needs)) {
      return later;
    }
    for (int i = 0; i < chosen.size(); i++) {
      common = common.and(problem.resourceHours(chosen.getInt(i)));
    }
    end = pauses ? common.after(start, duration) : start + duration;
    if (end >= WorkingTime.NEVER) {
      return common.nextBreak(start);
    }
    for (int i = 0; i < needs.size(); i++) {
      long time =
          candidates[needs.key(i)].length > 0
              ? start
              : profiles[needs.key(i)].clearFrom(start, end, needs.value(i));
      if (time > start) {
        return time;
      }
    }
    // Together they may pause longer than each did alone.
    for (int i = 0; pauses && chosen.size() > 1 && i < chosen.size(); i++) {
      int member = chosen.getInt(i);
      long time =
          profiles[member].clearFrom(
              start, end, needs.get(member) + Collections.frequency(chosen, member));
      if (time > start) {
        return time;
      }
    }
    members =
        Arrays.equals(members, 0, members.length, chosen.elements(), 0, chosen.size())
            ? members
            : chosen.toIntArray();
    return start;
  }

  /** Books with the sign 1, and takes back with -1. Returns the steps that it may have moved. */
  int book(Amounts needs, int[] staff, long start, long until, int sign) {
    int steps = 0;
    for (int i = 0; i < needs.size(); i++) {
      steps +=
          candidates[needs.key(i)].length > 0
              ? 0
              : profiles[needs.key(i)].add(start, until, sign * needs.value(i));
    }
    for (int member : staff) {
      steps += profiles[member].add(start, until, sign);
    }
    quiet = Math.max(quiet, until);
    return steps;
  }

  private void note(WorkingTime hours) {
    quiet = Math.max(quiet, hours.steadyFrom());
    week = Math.max(week, hours.period());
  }

  /**
   * Notes what each member of the skill has free, and returns the first later time at which one may
   * have more.
   */
  private long findFree(
      Amounts needs,
      int skill,
      WorkingTime hours,
      long start,
      long duration,
      boolean pauses,
      long limit) {
    long later = WorkingTime.NEVER;
    search++;
    for (int member : candidates[skill]) {
      int first = firstAlike[member];
      if (timedIn[first] != search) {
        WorkingTime own = hours.and(problem.resourceHours(member));
        timedIn[first] = search;
        begins[first] = own.fit(start, pauses ? 1 : duration);
        ends[first] =
            pauses && begins[first] == start ? own.after(start, duration) : start + duration;
      }
      long begin = begins[first];
      long until = ends[first];
      matching.free[member] = 0;
      if (begin > start) {
        later = Math.min(later, begin);
      } else if (until <= limit) {
        long room = profiles[member].free(start, until);
        matching.free[member] = room - needs.get(member);
        later =
            room >= problem.capacity(member)
                ? later
                : Math.min(later, profiles[member].clearFrom(start, until, room + 1));
      }
    }
    return later;
  }
}
