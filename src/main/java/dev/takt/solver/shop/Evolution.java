package dev.takt.solver.shop;

import dev.takt.problem.Schedule;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Meter;
import dev.takt.solver.Pace;
import dev.takt.solver.Resumable;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A small population that all threads share. A child lies on a path between two members, and is
 * then improved (Peng, Lü and Cheng 2015). Members must keep a distance from each other that falls
 * to 0 as the budget ends (Constantino and Segura 2022), and the population's size follows from how
 * many children the budget allows. A unit of work is about 1,000 operations timed.
 */
final class Evolution implements Resumable {
  /** One thread's local search. */
  interface Improver {
    /** Takes a list and options, which it may keep, and stops early at the floor. */
    Individual improve(int[] list, int[] options, Meter meter, long floor);
  }

  /** The square of the size, over the children that the budget allows. */
  private static final double SIZE = 0.35;

  private static final int LARGEST = 40;

  /** The first least distance, as a part of that between the first members. */
  private static final double APART = 0.4;

  /** With so many children for each member, a population has given what it can. */
  private static final int GENERATIONS = 400;

  private final JobShop shop;
  private final Incumbent incumbent;
  private final Budget whole;
  private final String name;
  private final Function<SplittableRandom, Improver> improvers;
  private final SplittableRandom seeds;
  private final List<Improver> workers = new ArrayList<>();
  private final List<Individual> members = new ArrayList<>();
  private final Queue<Supplier<@Nullable Individual>> starts = new ConcurrentLinkedQueue<>();
  private Pace pace;

  /** Set once the first members are all there. */
  private int size;

  private double firstDistance;
  private long children;

  /** The best value that was found here or taken from the incumbent. */
  private long known = Incumbent.INFINITE;

  Evolution(
      JobShop shop,
      Incumbent incumbent,
      Budget whole,
      String name,
      Function<SplittableRandom, Improver> improvers) {
    this.shop = shop;
    this.incumbent = incumbent;
    this.whole = whole;
    this.name = name;
    this.improvers = improvers;
    seeds = new SplittableRandom(whole.seed());
    pace = new Pace(whole);
  }

  /** Adds a way to make a first member, of which only the list and options count. */
  void seed(Supplier<@Nullable Individual> start) {
    starts.add(start);
  }

  @Override
  public void advance(Budget part) {
    while (workers.size() < part.threads()) {
      workers.add(improvers.apply(seeds.split()));
    }
    List<SplittableRandom> randoms = Stream.generate(seeds::split).limit(part.threads()).toList();
    Workers.run(
        part.threads(),
        part,
        thread -> {
          Meter meter = new Meter(part, 1000);
          while (!meter.isSpent() && !incumbent.isClosed()) {
            Individual child = conceive(randoms.get(thread));
            admit(
                workers
                    .get(thread)
                    .improve(child.list(), child.options(), meter, incumbent.lowerBound()));
            meter.add(100 + 10L * shop.count);
          }
        });
  }

  /** Only its list and options count. */
  private Individual conceive(SplittableRandom random) {
    Individual first;
    Individual second;
    synchronized (this) {
      if (incumbent.upperBound() < known) {
        known = incumbent.upperBound();
        Schedule best = incumbent.schedule().orElseThrow();
        return new Individual(shop.listBy(best::start), shop.optionsOf(best), new long[0], known);
      } else if (size == 0) {
        first = null;
        second = null;
      } else {
        int one = random.nextInt(size);
        first = members.get(one);
        second = members.get((one + 1 + random.nextInt(size - 1)) % size);
      }
    }
    Supplier<@Nullable Individual> start = starts.poll();
    Individual seeded = start == null ? null : start.get();
    if (seeded != null || first == null || second == null) {
      return seeded != null ? seeded : Offspring.random(shop, random);
    }
    return random.nextInt(3) == 0
        ? Offspring.between(first, second, random)
        : Offspring.spliced(first, second, random);
  }

  private void admit(Individual child) {
    synchronized (this) {
      known = Math.min(known, child.value());
      members.add(child);
      double done = Math.max(pace.done(), size == 0 ? 0 : (double) children++ / GENERATIONS / size);
      if (size > 0) {
        members.remove(loser(child, firstDistance * (1 - done)));
      } else if (members.size() >= LARGEST
          || (members.size() > 2 && members.size() * done >= SIZE)) {
        size = members.size();
        firstDistance =
            APART
                * IntStream.range(1, size)
                    .mapToDouble(i -> distance(members.get(i - 1), members.get(i)))
                    .average()
                    .orElse(0);
      }
      if (done >= 1 && !whole.isSpent()) {
        members.clear();
        size = 0;
        children = 0;
        pace = new Pace(whole);
      }
    }
    if (child.value() < incumbent.upperBound()) {
      incumbent.offer(shop.schedule(child.start(), child.options(), child.members()), name);
    }
  }

  /** The index of the worst of the child and those too near to it, or else of the worst of all. */
  private int loser(Individual child, double apart) {
    int worst = 0;
    int near = -1;
    for (int i = 0; i < size; i++) {
      Individual member = members.get(i);
      worst = member.value() > members.get(worst).value() ? i : worst;
    }
    if (child.value() > members.get(worst).value()) {
      return size;
    }
    for (int i = 0; i < size; i++) {
      Individual member = members.get(i);
      if (distance(member, child) <= apart) {
        if (member.value() < child.value()) {
          return size;
        }
        near = near < 0 || member.value() > members.get(near).value() ? i : near;
      }
    }
    return near < 0 ? worst : near;
  }

  private double distance(Individual a, Individual b) {
    double sum = 0;
    for (int op = 0; op < shop.count; op++) {
      sum += (double) Math.abs(a.start()[op] - b.start()[op]);
    }
    return sum;
  }
}
