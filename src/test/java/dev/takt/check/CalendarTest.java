package dev.takt.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.factory.Break;
import dev.takt.factory.Clock;
import dev.takt.factory.Shift;
import dev.takt.factory.WorkingTime;
import dev.takt.model.Amounts;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The checker's calendar and the methods' are written apart, so each tests the other. */
class CalendarTest {
  @Property(tries = 400, seed = "1")
  void agreesWithTheWorkingTimeOfTheMethods(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    LocalDate first = LocalDate.of(2027, 1, 1).plusDays(random.nextInt(7));
    ProblemBuilder builder =
        Problem.builder()
            .clock(new Clock(first.atTime(random.nextInt(24), 0), Clock.Unit.HOURS))
            .stage(null, 2);
    builder.shifts(Stream.generate(() -> shift(random)).limit(random.nextInt(4)).toList());
    for (int left = random.nextInt(4); left > 0; left--) {
      int from = random.nextInt(-20, 500);
      builder
          .holiday(first.plusDays(random.nextInt(-2, 30)))
          .existingStage(0)
          .addBreak(new Break(from, from + random.nextInt(60), machines(random)));
    }
    builder.job(null).operation(0, 1);
    Problem problem = builder.build();
    int machine = random.nextInt(2);
    Calendar calendar = new Calendars(problem).of(0, machine, Amounts.NONE, new int[0]);
    WorkingTime hours = problem.workingTime(0, machine);
    for (int i = 0; i < 50; i++) {
      long time = random.nextLong(i % 5 == 0 ? 1L << 60 : 1200);
      long work = 1 + random.nextLong(i % 7 == 0 ? 1L << 56 : 90);
      assertThat(calendar.worked(0, time)).isEqualTo(hours.worked(time));
      assertThat(calendar.end(time, work)).isEqualTo(hours.after(time, work));
      assertThat(calendar.nextStop(time)).isEqualTo(hours.nextBreak(time));
    }
  }

  private static Shift shift(SplittableRandom random) {
    int first = random.nextInt(1, 8);
    return new Shift(
        EnumSet.range(DayOfWeek.of(first), DayOfWeek.of(random.nextInt(first, 8))),
        LocalTime.of(6 * random.nextInt(4), 0),
        LocalTime.of(6 * random.nextInt(4), 0),
        machines(random));
  }

  private static List<String> machines(SplittableRandom random) {
    return random.nextInt(3) == 0 ? List.of("1") : List.of();
  }
}
