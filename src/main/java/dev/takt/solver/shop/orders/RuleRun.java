package dev.takt.solver.shop.orders;

import dev.takt.arrays.Heap;
import dev.takt.factory.WorkingTime;
import dev.takt.solver.Meter;
import dev.takt.solver.shop.JobShop;
import dev.takt.solver.shop.orders.AtcRule.Parameter;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ToDoubleFunction;

/**
 * One run of the shop through time. Whenever stations are free, the waiting operation with the
 * highest index of {@link AtcRule} starts. Each queue is kept in the order of worth, so a search of
 * it ends where the worth falls below the best index.
 */
final class RuleRun {
  final ListDecoder timed;
  final int[] list;
  final int[] options;

  private final JobShop shop;
  private final AtcRule rule;

  /** By option: its queue, which is for one machine or pool and one first resource; or -1. */
  private final int[] queueOf;

  private final int[] queueMachine;
  private final int[] queueResource;
  private final int[] firstSlot;
  private final int[] filled;
  private final int[] slotOf;
  private final int[] slotOption;
  private final int[] slotOperation;
  private final BitSet waiting;
  private final BitSet busyQueues = new BitSet();
  private final int[] missing;
  private final long[] keys;
  private final Heap arrivals = new Heap();
  private final Heap wakes = new Heap();
  private final long[] wakeAt;
  private int placed;
  private long effort;
  private long sight;
  private double perSlack;
  private double perSetup;
  private double perIdle;
  private double perSlower;
  private double lost;

  RuleRun(JobShop shop) {
    this.shop = shop;
    rule = new AtcRule(shop);
    timed = new ListDecoder(shop);
    list = new int[shop.count];
    options = new int[shop.count];
    queueOf = new int[shop.optionMachine.length];
    Long2IntOpenHashMap queues = new Long2IntOpenHashMap();
    LongArrayList names = new LongArrayList();
    for (int op = 0; op < shop.count; op++) {
      int resource =
          timed.firstNeed[op] < timed.firstNeed[op + 1]
              ? timed.needStation[timed.firstNeed[op]]
              : -1;
      for (int option = shop.firstOption[op]; option < endOption(op); option++) {
        long name = (long) resource << 32 | shop.optionMachine[option];
        queueOf[option] = queues.computeIfAbsent(name, unused -> names.size());
        if (queueOf[option] == names.size()) {
          names.add(name);
        }
      }
    }
    queueMachine = names.longStream().mapToInt(name -> (int) name).toArray();
    queueResource = names.longStream().mapToInt(name -> (int) (name >> 32)).toArray();
    filled = new int[names.size()];
    firstSlot = new int[names.size() + 1];
    for (int op = 0; op < shop.count; op++) {
      for (int option = shop.firstOption[op]; option < endOption(op); option++) {
        firstSlot[queueOf[option] + 1]++;
      }
    }
    for (int queue = 0; queue < filled.length; queue++) {
      firstSlot[queue + 1] += firstSlot[queue];
    }
    slotOf = new int[queueOf.length];
    slotOption = new int[firstSlot[filled.length]];
    slotOperation = new int[slotOption.length];
    waiting = new BitSet(slotOption.length);
    missing = new int[shop.count];

    keys = new long[shop.count];
    wakeAt = new long[shop.machines];
  }

  private int endOption(int op) {
    return shop.isPool[shop.problem.stage(op)]
        ? Math.min(shop.firstOption[op] + 1, shop.firstOption[op + 1])
        : shop.firstOption[op + 1];
  }

  /** False if the meter ran out first. */
  boolean run(AtcRule.Basis basis, ToDoubleFunction<Parameter> parameters, Meter meter) {
    rule.set(basis, parameters);
    sight = (long) (parameters.applyAsDouble(Parameter.SIGHT) * shop.meanTime);
    perSlack = 1 / (parameters.applyAsDouble(Parameter.SLACK) * shop.meanTime);
    perSetup = parameters.applyAsDouble(Parameter.SETUP) / shop.meanTime;
    perIdle = parameters.applyAsDouble(Parameter.IDLE) / shop.meanTime;
    perSlower = parameters.applyAsDouble(Parameter.SLOWER) / shop.meanTime;
    lost = parameters.applyAsDouble(Parameter.LOST);
    prepare();
    for (long now = 0; placed < shop.count && !meter.isSpent(); ) {
      while (!arrivals.isEmpty() && arrivals.leastKey() <= now) {
        arrive(arrivals.poll());
      }
      if (!startBest(now)) {
        while (!wakes.isEmpty() && wakes.leastKey() <= now) {
          wakes.poll();
        }
        now =
            Math.min(
                arrivals.isEmpty() ? WorkingTime.NEVER : arrivals.leastKey(),
                wakes.isEmpty() ? WorkingTime.NEVER : wakes.leastKey());
      }
      meter.add(effort + 4);
      effort = 0;
    }
    return placed == shop.count;
  }

  private void prepare() {
    for (int op = 0; op < shop.count; op++) {
      long bits = Double.doubleToLongBits(-rule.worth[op]);
      // The order of the doubles, with the operation in the last bits.
      keys[op] = ((bits ^ (bits >> 63 >>> 1)) & -(1L << 24)) | op;
    }
    Arrays.sort(keys);
    System.arraycopy(firstSlot, 0, filled, 0, filled.length);
    for (long key : keys) {
      int op = (int) (key & (1 << 24) - 1);
      for (int option = shop.firstOption[op]; option < endOption(op); option++) {
        slotOf[option] = filled[queueOf[option]]++;
        slotOption[slotOf[option]] = option;
        slotOperation[slotOf[option]] = op;
      }
    }
    Arrays.fill(filled, 0);
    Arrays.fill(wakeAt, -1);
    waiting.clear();
    busyQueues.clear();
    arrivals.clear();
    wakes.clear();
    timed.reset();
    placed = 0;
    for (int unit = 0; unit < timed.free.length; unit++) {
      wakes.add(timed.free[unit], 0);
    }
    for (int op = 0; op < shop.count; op++) {
      missing[op] = (shop.previous[op] < shop.count ? 2 : 1) + shop.earlier[op].length;
    }
    for (int op = 0; op < shop.count; op++) {
      approach(op);
    }
    effort += 10L * shop.count;
  }

  private void approach(int op) {
    if (--missing[op] == 0) {
      arrivals.add(shop.ready(op, timed.end) - sight, op);
    }
  }

  private void arrive(int op) {
    if (shop.options(op) == 0) {
      place(op, -1);
    }
    for (int option = shop.firstOption[op]; option < endOption(op); option++) {
      waiting.set(slotOf[option]);
      filled[queueOf[option]]++;
      busyQueues.set(queueOf[option]);
    }
  }

  private void place(int op, int option) {
    list[placed++] = op;
    options[op] = option;
    wakes.add(timed.place(op, option), 0);
    if (shop.next[op] < shop.count) {
      approach(shop.next[op]);
    }
    for (int other : shop.later[op]) {
      approach(other);
    }
  }

  private boolean startBest(long now) {
    double highest = Double.NEGATIVE_INFINITY;
    int best = -1;
    for (int queue = busyQueues.nextSetBit(0);
        queue >= 0;
        queue = busyQueues.nextSetBit(queue + 1)) {
      int machine = queueMachine[queue];
      if (timed.free[machine] > now
          || (queueResource[queue] >= 0 && timed.free[queueResource[queue]] > now)
          || isOffShift(machine, now)) {
        continue;
      }
      for (int left = filled[queue], slot = firstSlot[queue] - 1; left > 0; left--) {
        slot = waiting.nextSetBit(slot + 1);
        if (rule.worth[slotOperation[slot]] <= highest) {
          break;
        }
        double index = index(slotOperation[slot], slotOption[slot], machine, now, highest);
        best = index > highest ? slot : best;
        highest = Math.max(highest, index);
      }
    }
    effort += filled.length / 8;
    if (best >= 0) {
      int op = slotOperation[best];
      for (int option = shop.firstOption[op]; option < endOption(op); option++) {
        waiting.clear(slotOf[option]);
        busyQueues.set(queueOf[option], --filled[queueOf[option]] > 0);
      }
      place(op, slotOption[best]);
    }
    return best >= 0;
  }

  private boolean isOffShift(int machine, long now) {
    long works = shop.stops ? timed.calendars.after(machine, now, 1) - 1 : now;
    if (works > now && wakeAt[machine] != works) {
      wakeAt[machine] = works;
      wakes.add(works, 0);
    }
    return works > now && works < WorkingTime.NEVER - 1;
  }

  /** May return any value up to the one that it has to beat, if it cannot. */
  private double index(int op, int option, int machine, long now, double toBeat) {
    effort++;
    long setup = shop.setup(timed.last[machine], op, machine);
    double index =
        rule.worth[op]
            - perSlack * (double) Math.max(0, rule.latestStart[op] - now)
            - perSetup * (double) setup
            - perSlower * (double) (shop.optionTime[option] - shop.shortest[op])
            - (now > rule.hopeless[op] ? lost : 0);
    if (index <= toBeat) {
      return index;
    }
    effort += 2;
    long start = timed.earliest(op, option);
    long idle =
        shop.stops
            ? timed.calendars.worked(machine, start) - timed.calendars.worked(machine, now)
            : start - now;
    return index - perIdle * (double) Math.max(0, idle - setup);
  }
}
