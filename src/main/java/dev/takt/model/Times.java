package dev.takt.model;

import dev.takt.factory.Break;
import dev.takt.factory.Clock;
import dev.takt.factory.Link;
import dev.takt.factory.MachineState;
import dev.takt.factory.SetupTable;
import dev.takt.factory.Shift;
import dev.takt.store.Decimals;
import dev.takt.store.Ratio;
import dev.takt.store.Unit;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A problem's numbers as integers. The tick is a time that divides every duration on every machine
 * and every date, so a problem and its multiple by a constant are the same problem inside.
 */
@SuppressWarnings("EnumOrdinal") // The ordinals are never stored.
final class Times {
  private static final Unit ONE = new Unit(BigInteger.ONE, BigInteger.ONE);

  final Unit tick;
  final long[] duration;

  /** By attribute. A column is empty if it would hold nothing but the fallback. */
  private final long[][] columns = new long[Attribute.values().length][0];

  final Map<Attribute, Unit> units = new EnumMap<>(Attribute.class);

  // A time in ticks is the time × denominator / divisor × factor.
  private final long denominator;
  private final long divisor;
  private final long factor;

  /**
   * Takes each operation's index in the draft. Throws ArithmeticException if the numbers do not
   * fit.
   */
  Times(Draft draft, int[] order) {
    List<Ratio> others = otherTimes(draft);
    others.addAll(lotTimes(draft, order));
    long scale = draft.duration.denominator();
    for (Map.Entry<Attribute, Decimals> entry : draft.attributes.entrySet()) {
      scale = Ratio.lcm(scale, entry.getKey().kind.isTime() ? entry.getValue().denominator() : 1);
    }
    for (Ratio time : others) {
      scale = Ratio.lcm(scale, time.bottom);
    }
    Unit given = draft.tick;
    scale = given == null ? scale : Ratio.lcm(scale, given.denominator.longValueExact());
    denominator = scale;
    long[] more = new long[others.size()];
    for (int i = 0; i < more.length; i++) {
      more[i] = others.get(i).times(scale);
    }
    duration = new long[order.length];
    for (int op = 0; op < duration.length; op++) {
      duration[op] = finite(draft.duration.get(order[op], scale));
    }
    List<long[]> times = new ArrayList<>(List.of(duration, more));
    for (Map.Entry<Attribute, Decimals> entry : draft.attributes.entrySet()) {
      Attribute attribute = entry.getKey();
      boolean ofJobs = attribute.owner == Attribute.Owner.JOB;
      long one = attribute.kind.isTime() ? scale : entry.getValue().denominator();
      long fallback = attribute.kind.scales(attribute.fallback) ? one : attribute.fallback;
      long[] column = new long[ofJobs ? draft.jobNames.size() : order.length];
      boolean used = false;
      for (int i = 0; i < column.length; i++) {
        long value = entry.getValue().get(ofJobs ? i : order[i], one);

        column[i] = value == Decimals.ABSENT ? fallback : finite(value);
        used |= column[i] != fallback;
      }
      columns[attribute.ordinal()] = used ? column : new long[0];
      if (attribute.kind.isTime()) {
        times.add(column);
      } else if (attribute.kind == Attribute.Kind.FACTOR) {
        long common = gcd(List.of(column));
        reduce(common, 1, List.of(column));
        units.put(attribute, fraction(common, one));
      }
    }
    long parts = 1;
    for (Stage stage : draft.stages) {
      for (long top : stage.speedTop) {
        parts = Ratio.lcm(parts, top);
      }
    }
    factor = given == null ? parts : 1;
    divisor = given == null ? gcd(times) : given.in(fraction(1, scale));
    reduce(divisor, factor, times);
    tick = fraction(divisor, scale).dividedBy(factor);
    for (Attribute attribute : Attribute.values()) {
      units.putIfAbsent(attribute, attribute.kind.isTime() ? tick : ONE);
    }
  }

  long[] column(Attribute attribute) {
    return columns[attribute.ordinal()];
  }

  long ticks(Number time) {
    return limited(Math.multiplyExact(Ratio.of(time).times(denominator) / divisor, factor));
  }

  /** All that the tick must divide, beside the durations and attributes. */
  private static List<Ratio> otherTimes(Draft draft) {
    List<Number> times = new ArrayList<>(List.of(draft.now));
    List<Shift> shifts = new ArrayList<>(draft.shifts);
    for (Stage stage : draft.stages) {
      times.add(Objects.requireNonNullElse(stage.rules.changeover(), 0));
      for (SetupTable table : stage.rules.setups()) {
        times.addAll(table.initial());
        table.times().forEach(times::addAll);
      }
      for (Break span : stage.rules.breaks()) {
        times.addAll(List.of(span.from(), span.to()));
      }
      shifts.addAll(Objects.requireNonNullElse(stage.rules.shifts(), List.of()));
    }
    for (Map<Integer, MachineState> states : draft.states.values()) {
      states.values().forEach(state -> times.addAll(state.setups().values()));
    }
    for (Resource resource : draft.resources) {
      resource.breaks().forEach(span -> times.addAll(List.of(span.from(), span.to())));
      shifts.addAll(resource.shifts());
    }
    draft.materials.forEach(
        stock -> stock.deliveries().forEach(delivery -> times.add(delivery.at())));
    for (Link link : draft.links) {
      times.addAll(List.of(link.min(), Objects.requireNonNullElse(link.max(), 0)));
    }
    for (Shift shift : shifts) {
      Clock clock = Objects.requireNonNull(draft.clock);
      times.add(clock.time(clock.start().plusDays(1)));
      times.add(clock.time(clock.start().with(shift.from())));
      times.add(clock.time(clock.start().with(shift.to())));
    }
    for (Draft.Operation operation : draft.operations.values()) {
      times.addAll(operation.times);
      for (Draft.Mode mode : Objects.requireNonNullElse(operation.modes, List.<Draft.Mode>of())) {
        times.add(mode.work);
        times.addAll(mode.times);
      }
    }
    // To end just after a break, an operation starts one tick too late to end before it. Such a
    // schedule depends on the tick, which is therefore at most the user's unit.
    Decimals pauses = draft.attributes.get(Attribute.PAUSES);
    if ((draft.gainsByDelay
            || draft.attributes.containsKey(Attribute.MAX_WAIT)
            || draft.attributes.containsKey(Attribute.LOTS)
            || !draft.links.isEmpty()
            || draft.stages.stream().anyMatch(stage -> stage.batch != null))
        && pauses != null
        && IntStream.range(0, draft.operationJob.size()).anyMatch(op -> pauses.get(op, 1) > 0)) {
      times.add(1);
    }
    List<Ratio> exact = new ArrayList<>();
    for (Number time : times) {
      exact.add(Ratio.of(time));
    }
    return exact;
  }

  /** The time of one lot on both sides of each transfer in lots. */
  private static List<Ratio> lotTimes(Draft draft, int[] order) {
    List<Ratio> times = new ArrayList<>();
    Decimals column = draft.attributes.get(Attribute.LOTS);
    for (int op = 0, first = 0; column != null && op < order.length; op++) {
      first =
          draft.operationJob.getInt(order[op]) == draft.operationJob.getInt(order[first])
              ? first
              : op;
      long lots = column.get(order[op], 1);
      if (lots > 1) {
        int[] follows = draft.operations.get(order[op]).follows;
        addLots(draft, order[op], lots, times);
        for (int place : follows == null ? new int[] {op - 1 - first} : follows) {
          addLots(draft, order[first + place], lots, times);
        }
      }
    }
    return times;
  }

  private static void addLots(Draft draft, int index, long lots, List<Ratio> times) {
    times.add(Ratio.of(Objects.requireNonNull(draft.duration.get(index))).over(lots));
    Draft.Operation given = draft.operations.get(index);
    for (Draft.Mode mode : given == null ? List.<Draft.Mode>of() : given.withModes()) {
      times.add(mode.work.over(lots));
      mode.times.forEach(time -> times.add(time.over(lots)));
    }
  }

  private static long gcd(List<long[]> columns) {
    long common = 0;
    for (long[] column : columns) {
      for (int i = 0; i < column.length && common != 1; i++) {
        common = column[i] == ProblemData.FREE ? common : Ratio.gcd(common, column[i]);
      }
    }
    return Math.max(common, 1);
  }

  private static void reduce(long divisor, long factor, List<long[]> columns) {
    for (long[] column : columns) {
      for (int i = 0; i < column.length; i++) {
        if (column[i] != ProblemData.FREE) {
          column[i] =
              limited(Math.multiplyExact(divisor == 1 ? column[i] : column[i] / divisor, factor));
        }
      }
    }
  }

  /** The largest long stands for no limit, so no number may be it. */
  private static long finite(long value) {
    return Math.incrementExact(value) - 1;
  }

  private static long limited(long ticks) {
    if (Math.absExact(ticks) > ProblemData.LONGEST_TIME) {
      throw new ArithmeticException();
    }
    return ticks;
  }

  private static Unit fraction(long top, long bottom) {
    return new Unit(BigInteger.valueOf(top), BigInteger.valueOf(bottom));
  }
}
