package dev.takt.research.study;

import dev.takt.factory.Break;
import dev.takt.factory.Clock;
import dev.takt.factory.SetupTable;
import dev.takt.factory.Shift;
import dev.takt.factory.WorkingTime;
import dev.takt.io.FactoryOptions;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A factory's rules in random problems. A count of 0 or a null range leaves a rule out.
 *
 * @param choices how many of its stage's machines can run an operation
 * @param families with setups, 0 makes each job a family
 * @param shifts of eight hours each weekday, from 06:00
 * @param breaks on each machine
 * @param slacks by how much a maximum wait exceeds the minimum
 * @param crewSize 0 for three workers to four machines
 */
public record FactoryRules(
    @Nullable Uniform choices,
    int families,
    @Nullable Uniform setups,
    int shifts,
    int breaks,
    Uniform breakLengths,
    @Nullable Uniform minWaits,
    @Nullable Uniform slacks,
    int crews,
    int crewSize,
    PlantRules plant,
    FactoryOptions options)
    implements Serializable {
  /** No such rules. */
  public static final FactoryRules NONE =
      new FactoryRules(
          null,
          0,
          null,
          0,
          0,
          new Uniform(0, 0),
          null,
          null,
          0,
          0,
          PlantRules.NONE,
          FactoryOptions.NONE);

  private static final Clock MONDAY =
      new Clock(LocalDateTime.of(2027, 1, 4, 6, 0), Clock.Unit.MINUTES);
  private static final int MAX_FAMILIES = 2000;
  private static final int MAX_SETUPS = 20_000_000;
  private static final int MAX_BREAKS = 10_000;

  /** Refuses an operation that fits no stretch of working time, and may not pause. */
  public void requireFit(double longest) {
    double hours = shifts == 3 ? 120 : 8 * shifts;
    if (shifts > 0
        && !options.pauses()
        && longest * (double) clock().unit().seconds() > 3600 * hours) {
      throw new InputException(
          "an operation may be longer than the %d hours that --shifts %d works at a stretch; add --pauses, or lower --durations"
              .formatted((int) hours, shifts));
    }
  }

  /** Adds what operations refer to, and the setups. */
  void addSite(ProblemBuilder builder, int[] machines, int jobs, Random random) {
    if (shifts > 0) {
      builder.clock(clock()).shifts(week());
    }
    for (int crew = 0; crew < crews; crew++) {
      builder.resource("crew " + (crew + 1), workers(machines));
    }
    if (setups == null) {
      return;
    }
    int size = families > 0 ? families : jobs;
    if (size > MAX_FAMILIES || (long) size * size * machines.length > MAX_SETUPS) {
      throw new InputException(
          "cannot generate setups between %s families at %s stages; give fewer with --families, for at most %s families and %s setup times"
              .formatted(size, machines.length, MAX_FAMILIES, MAX_SETUPS));
    }
    List<String> names =
        IntStream.rangeClosed(1, size).mapToObj(i -> (families > 0 ? "F" : "") + i).toList();
    for (int stage = 0; stage < machines.length; stage++) {
      List<List<Integer>> times = new ArrayList<>();
      for (int from = 0; from < size; from++) {
        List<Integer> row = new ArrayList<>();
        for (int to = 0; to < size; to++) {
          row.add(from == to ? 0 : setups.draw(random));
        }
        times.add(row);
      }
      builder.existingStage(stage).setups(new SetupTable(names, times));
    }
  }

  /**
   * Adds an operation. Of the machines that it lists, one takes the duration, and the others draw
   * theirs.
   */
  void addOperation(
      ProblemBuilder.Job job, int stage, int machines, int duration, Uniform band, Random random) {
    Map<String, Integer> times = new LinkedHashMap<>();
    for (int count = choices == null ? 0 : Math.min(machines, choices.draw(random));
        times.size() < count; ) {
      // Every job can then take the first line.
      times.putIfAbsent(
          String.valueOf(plant.sameLine() && times.isEmpty() ? 1 : 1 + random.nextInt(machines)),
          times.isEmpty() ? duration : band.draw(random));
    }
    if (plant.modes() > 1) {
      plant.addModes(job, stage, duration, times);
    } else if (choices == null) {
      job.operation(stage, duration);
    } else {
      job.operationOn(String.valueOf(stage + 1), times);
    }
    if (crews > 0) {
      job.lastOperation().needs("crew " + (1 + random.nextInt(crews)), 1);
    }
  }

  /** Draws the waits before the job's last operation. */
  void addWaits(ProblemBuilder.Job job, Random random) {
    int least = minWaits == null ? 0 : minWaits.draw(random);
    if (least > 0) {
      job.lastOperation().minWait(least);
    }
    if (slacks != null) {
      job.lastOperation().maxWait(least + slacks.draw(random));
    }
  }

  void addFamily(ProblemBuilder.Job job, Random random) {
    if (families > 0) {
      job.family("F" + (1 + random.nextInt(families)));
    }
  }

  /** Adds breaks that start anywhere in the first {@code load} of working time. */
  void addBreaks(ProblemBuilder builder, int[] machines, double load, Random random) {
    DoubleUnaryOperator calendar = calendar();
    for (int stage = 0; breaks > 0 && stage < machines.length; stage++) {
      if ((long) breaks * machines[stage] > MAX_BREAKS) {
        throw new InputException(
            "cannot generate over " + MAX_BREAKS + " breaks at a stage; lower --breaks");
      }
      for (int i = 0; i < breaks * machines[stage]; i++) {
        long from = Math.round(calendar.applyAsDouble(load * random.nextDouble()));
        builder
            .existingStage(stage)
            .addBreak(
                new Break(
                    from,
                    from + breakLengths.draw(random),
                    List.of(String.valueOf(1 + i / breaks))));
      }
    }
  }

  /** The working time that the crews need for all the work. */
  double crewLoad(long work, int[] machines) {
    double people = plant.people() == 0 ? 0 : (double) work * Math.max(1, shifts) / plant.people();
    return Math.max(people, crews == 0 ? 0 : (double) work / crews / workers(machines));
  }

  /** When the shifts have worked so long. */
  DoubleUnaryOperator calendar() {
    if (shifts == 0) {
      return work -> work;
    }
    double unit = (double) clock().unit().seconds();
    WorkingTime seconds =
        WorkingTime.of(
            clock(), week(), Set.of(), List.of(), time -> Math.round(time.doubleValue() * unit));
    return work -> work <= 0 ? work : (double) seconds.after(0, Math.round(work * unit)) / unit;
  }

  private int workers(int[] machines) {
    return crewSize > 0
        ? crewSize
        : (int) Math.ceil(0.75 * Arrays.stream(machines).asDoubleStream().sum() / crews);
  }

  private Clock clock() {
    return Objects.requireNonNull(options.clock(MONDAY));
  }

  List<Shift> week() {
    LocalTime first = MONDAY.start().toLocalTime();
    return IntStream.range(0, shifts)
        .mapToObj(i -> Shift.weekdays(first.plusHours(8L * i), first.plusHours(8L * i + 8)))
        .toList();
  }
}
