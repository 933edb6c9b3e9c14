package dev.takt.solver.shop;

import dev.takt.arrays.Orders;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Annealing;
import dev.takt.solver.Meter;
import dev.takt.solver.Pace;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One thread of {@link LoadAnnealing}. It minimises the sum of the loads, in which whatever is not
 * below the best makespan counts several times. A unit of work is about 1,000 places tried.
 */
final class Loads {
  /** How much more a tick above the aim costs. */
  private static final double EXCESS = 3.5;

  /** The first and last temperatures, as parts of the mean load for one job. */
  private static final Annealing COOLING = new Annealing(0.75, 0.16);

  /** A cooling has at most so many moves for each pair of jobs. */
  private static final double MOVES_PER_PAIR = 4000;

  private static final int MOVES_PER_BATCH = 2000;
  private static final int MOST_PLACES = 24;

  /** The chance that a move passes over a job's quickest machine, and then over each next one. */
  private static final double NEXT = 0.78;

  private final JobShop shop;
  private final Incumbent incumbent;
  private final Budget whole;
  private final SplittableRandom random;
  private final String name;

  /** The jobs that need a machine, and each job's options from the quickest on. */
  private final int[] jobs;

  private final int[] quickest;
  private final int[] option;
  private final int[] index;

  /** By machine: its jobs from index 1 on, between two of -1. */
  private final int[][] on;

  private final int[] size;
  private final long[] load;
  private Pace pace;
  private long moves;
  private long record = Incumbent.INFINITE;
  private long aim;
  private int over;
  private double allowed;
  private int foundPlace;
  private long effort;
  private @Nullable Individual unoffered;

  Loads(JobShop shop, Incumbent incumbent, Budget whole, SplittableRandom random, String name) {
    this.shop = shop;
    this.incumbent = incumbent;
    this.whole = whole;
    this.random = random;
    this.name = name;
    pace = new Pace(whole);
    jobs = IntStream.range(0, shop.count).filter(op -> shop.options(op) > 0).toArray();
    quickest = Orders.identity(shop.optionMachine.length);
    for (int job : jobs) {
      IntArrays.mergeSort(
          quickest,
          shop.firstOption[job],
          shop.firstOption[job + 1],
          (a, b) -> Long.compare(shop.optionTime[a], shop.optionTime[b]));
    }
    size = new int[shop.machines];
    load = new long[shop.machines];
    index = new int[shop.count];
    on = new int[shop.machines][];
    Arrays.setAll(on, machine -> new int[] {-1, -1});
    Schedule first = incumbent.schedule().orElseThrow();
    option = shop.optionsOf(first);
    for (int job : shop.listBy(first::start)) {
      if (option[job] >= 0) {
        insert(job, option[job], size[shop.optionMachine[option[job]]] + 1);
      }
    }
  }

  void run(Budget part) {
    Meter meter = new Meter(part, 1000);
    while (jobs.length > 0 && !meter.isSpent() && !incumbent.isClosed()) {
      double done =
          Math.max(pace.done(), (double) moves / (MOVES_PER_PAIR * jobs.length * jobs.length));
      if (done >= 1) {
        pace = new Pace(whole);
        moves = 0;
      }
      aimBelow(Math.min(record, incumbent.upperBound()));
      double temperature =
          COOLING.temperature(done) * (double) Arrays.stream(load).sum() / jobs.length;
      for (int i = 0; i < MOVES_PER_BATCH; i++) {
        allowed = Annealing.allowedLoss(temperature, random);
        move(jobs[random.nextInt(jobs.length)]);
        if (over == 0) {
          keepRecord();
        }
      }
      moves += MOVES_PER_BATCH;
      meter.add(effort + 4L * MOVES_PER_BATCH + shop.machines);
      effort = 0;
      if (moves % (25L * MOVES_PER_BATCH) == 0 || record <= incumbent.lowerBound()) {
        offer();
      }
    }
    offer();
  }

  private void aimBelow(long makespan) {
    aim = makespan - 1;
    over = (int) Arrays.stream(load).filter(own -> own > aim).count();
  }

  private void keepRecord() {
    record = Arrays.stream(load).max().orElse(0);
    long[] start = new long[shop.count];
    for (int machine = 0; machine < shop.machines; machine++) {
      long time = 0;
      for (int at = 1; at <= size[machine]; at++) {
        int job = on[machine][at];
        start[job] = time + setup(on[machine][at - 1], job, machine);
        time = start[job] + shop.optionTime[option[job]];
      }
      assert time == load[machine];
    }
    unoffered = new Individual(jobs, option.clone(), start, record);
    aimBelow(record);
  }

  private void offer() {
    if (unoffered != null && record < incumbent.upperBound()) {
      incumbent.offer(shop.schedule(unoffered.start(), unoffered.options()), name);
    }
    unoffered = null;
  }

  private void move(int job) {
    int rank = 0;
    // Where the machines are alike, the quickest are no better than the others.
    if (shop.optionTime[quickest[shop.firstOption[job + 1] - 1]] == shop.shortest[job]
        || random.nextInt(16) == 0) {
      rank = random.nextInt(shop.options(job));
    }
    while (rank + 1 < shop.options(job) && random.nextDouble() < NEXT) {
      rank++;
    }
    int wanted = quickest[shop.firstOption[job] + rank];
    int machine = shop.optionMachine[wanted];
    if (wanted == option[job]) {
      shiftRun(machine, index[job]);
    } else if (size[machine] == 0 || random.nextInt(3) == 0) {
      transfer(job, wanted);
    } else {
      exchange(job, wanted, on[machine][1 + random.nextInt(size[machine])]);
    }
  }

  /** Lets the run of jobs from that index on trade places with the run behind it. */
  private void shiftRun(int machine, int at) {
    int[] row = on[machine];
    for (int tries = Math.min(size[machine], 6); tries > 1; tries--) {
      int b = 1 + random.nextInt(size[machine] + 1);
      int c = 1 + random.nextInt(size[machine] + 1);
      int first = Math.min(at, Math.min(b, c));
      int end = Math.max(at, Math.max(b, c));
      int middle = at + b + c - first - end;
      if (first == middle || middle == end) {
        continue;
      }
      long change =
          setup(row[first - 1], row[middle], machine)
              + setup(row[end - 1], row[first], machine)
              + setup(row[middle - 1], row[end], machine)
              - setup(row[first - 1], row[first], machine)
              - setup(row[middle - 1], row[middle], machine)
              - setup(row[end - 1], row[end], machine);
      effort += 2;
      if (loss(machine, change) <= allowed) {
        IntArrays.reverse(row, first, middle);
        IntArrays.reverse(row, middle, end);
        IntArrays.reverse(row, first, end);
        renumber(machine, first, end - 1);
        addLoad(machine, change);
        return;
      }
    }
  }

  private void transfer(int job, int wanted) {
    int machine = shop.optionMachine[wanted];
    double freed = loss(shop.optionMachine[option[job]], -share(job));
    if (freed + loss(machine, shop.optionTime[wanted] + cheapestPlace(job, machine, 0))
        <= allowed) {
      remove(job);
      insert(job, wanted, foundPlace);
    }
  }

  private void exchange(int job, int wanted, int other) {
    int own = shop.optionMachine[option[job]];
    int machine = shop.optionMachine[wanted];
    int back =
        shop.options(other) == shop.machines
            ? shop.firstOption[other] + own
            : Arrays.binarySearch(
                shop.optionMachine, shop.firstOption[other], shop.firstOption[other + 1], own);
    if (back < 0) {
      return;
    }
    long here = shop.optionTime[back] - share(job);
    long there = shop.optionTime[wanted] - share(other);
    // A job seldom shortens the setups where it is put.
    if (loss(own, here) + loss(machine, there) > allowed) {
      return;
    }
    double lost = loss(own, here + cheapestPlace(other, own, index[job]));
    int place = foundPlace;
    if (lost + loss(machine, there) <= allowed
        && lost + loss(machine, there + cheapestPlace(job, machine, index[other])) <= allowed) {
      remove(job);
      remove(other);
      insert(other, back, place);
      insert(job, wanted, foundPlace);
    }
  }

  /**
   * The least that the job adds to the machine's setups, once the job at that index, if any, is
   * gone.
   */
  private long cheapestPlace(int job, int machine, int gone) {
    int[] row = on[machine];
    int places = size[machine] + (gone > 0 ? 0 : 1);
    int skip = gone > 0 ? gone : Integer.MAX_VALUE;
    int first = places > MOST_PLACES ? 1 + random.nextInt(places - MOST_PLACES + 1) : 1;
    long least = Long.MAX_VALUE;
    for (int place = first; place < first + Math.min(places, MOST_PLACES); place++) {
      int before = row[place > skip ? place : place - 1];
      int behind = row[place >= skip ? place + 1 : place];
      long added =
          setup(before, job, machine)
              + setup(job, behind, machine)
              - setup(before, behind, machine);
      foundPlace = added < least ? place : foundPlace;
      least = Math.min(least, added);
      effort++;
    }
    return least;
  }

  /** What the job adds to its machine's load. */
  private long share(int job) {
    int machine = shop.optionMachine[option[job]];
    int before = on[machine][index[job] - 1];
    int behind = on[machine][index[job] + 1];
    return shop.optionTime[option[job]]
        + setup(before, job, machine)
        + setup(job, behind, machine)
        - setup(before, behind, machine);
  }

  private long setup(int before, int job, int machine) {
    return job < 0 ? 0 : shop.setup(before, job, machine);
  }

  private double loss(int machine, long change) {
    return (double) change
        + EXCESS * (double) (Math.max(aim, load[machine] + change) - Math.max(aim, load[machine]));
  }

  private void remove(int job) {
    int machine = shop.optionMachine[option[job]];
    addLoad(machine, -share(job));
    System.arraycopy(
        on[machine], index[job] + 1, on[machine], index[job], size[machine]-- + 1 - index[job]);
    renumber(machine, index[job], size[machine]);
  }

  private void insert(int job, int chosen, int place) {
    int machine = shop.optionMachine[chosen];
    on[machine] = IntArrays.grow(on[machine], size[machine] + 3);
    System.arraycopy(on[machine], place, on[machine], place + 1, ++size[machine] + 1 - place);
    on[machine][place] = job;
    option[job] = chosen;
    renumber(machine, place, size[machine]);
    addLoad(machine, share(job));
  }

  private void renumber(int machine, int first, int last) {
    for (int at = first; at <= last; at++) {
      index[on[machine][at]] = at;
    }
    effort += (last - first) / 4;
  }

  private void addLoad(int machine, long change) {
    over -= load[machine] > aim ? 1 : 0;
    load[machine] += change;
    over += load[machine] > aim ? 1 : 0;
  }
}
