package dev.takt.certificate;

import dev.takt.certificate.CertificateChecker.Rejected;
import dev.takt.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A problem in the terms of docs/proofs/shop-certificates.md: the options of its operations, the
 * arcs between operations, and the groups of options that share something.
 */
final class Options {
  /** Options that share something. */
  sealed interface Group {
    int[] members();
  }

  /** Options that may not overlap. */
  @SuppressWarnings("ArrayRecordComponent")
  record Machine(int[] members) implements Group {
    Machine(IntStream members) {
      this(members.toArray());
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  record Resource(int[] members, int[] demands, int capacity) implements Group {}

  /** The first member stands for the work that the others do before the middle. */
  @SuppressWarnings("ArrayRecordComponent")
  record Workload(int[] members, int machines, long middle) implements Group {}

  /** A workload as the file states it. */
  record Middle(int operation, long time) {}

  /** The later operation starts at least the lag after the earlier has ended. */
  record Arc(int earlier, int later, long lag) {}

  final Problem problem;

  /** The operations and then the workloads, each of which counts as one of length 0. */
  final int times;

  /** For each of those, and one more: its first option. */
  final int[] first;

  // By option.
  final int[] operation;
  final long[] length;

  /** The options of the operations that have several. */
  final int[] flagged;

  /** Each comes behind those that lead to its earlier operation. */
  final List<Arc> arcs = new ArrayList<>();

  final List<Group> groups = new ArrayList<>();
  final long horizon;

  /** Machines that take the same operations in the same times. */
  private record Pool(Map<Integer, Long> lengths, int machines) {}

  Options(Problem problem, List<Middle> middles) {
    this.problem = problem;
    horizon = horizon();
    times = problem.operations() + middles.size();
    List<Pool> pools = pools();
    first = new int[times + 1];
    Arrays.fill(first, problem.operations() + 1, times + 1, 1);
    pools.forEach(pool -> pool.lengths.keySet().forEach(op -> first[op + 1]++));
    Arrays.parallelPrefix(first, Integer::sum);
    operation = new int[first[times]];
    length = new long[first[times]];
    int[] next = first.clone();
    for (Pool pool : pools) {
      IntStream.Builder members = IntStream.builder();
      pool.lengths.forEach(
          (op, time) -> {
            operation[next[op]] = op;
            length[next[op]] = time;
            members.add(next[op]++);
          });
      int[] busy = members.build().filter(option -> length[option] > 0).toArray();
      if (pool.machines == 1) {
        groups.add(new Machine(busy));
      } else if (busy.length > pool.machines) {
        groups.add(
            new Resource(busy, IntStream.of(busy).map(option -> 1).toArray(), pool.machines));
      }
    }
    for (int i = 0; i < middles.size(); i++) {
      addWorkload(problem.operations() + i, middles.get(i), pools);
    }
    flagged = IntStream.range(0, length.length).filter(option -> !isOnly(option)).toArray();
    IntStream.of(problem.precedenceOrder()).forEach(this::addJob);
    IntStream.range(0, problem.resources()).forEach(this::addResource);
  }

  private void addWorkload(int variable, Middle middle, List<Pool> pools) {
    Pool pool =
        pools.stream()
            .filter(each -> each.lengths.containsKey(middle.operation))
            .findFirst()
            .orElseThrow();
    operation[first[variable]] = variable;
    IntStream bound = pool.lengths.keySet().stream().mapToInt(op -> first[op]).filter(this::isOnly);
    int[] members = IntStream.concat(IntStream.of(first[variable]), bound).toArray();
    groups.add(new Workload(members, pool.machines, middle.time));
  }

  /** Whether its operation has no other option. */
  boolean isOnly(int option) {
    return first[operation[option] + 1] - first[operation[option]] == 1;
  }

  private List<Pool> pools() {
    Map<Integer, List<Integer>> byStage = new TreeMap<>();
    for (int op = 0; op < problem.operations(); op++) {
      byStage.computeIfAbsent(problem.stage(op), stage -> new ArrayList<>()).add(op);
    }
    List<Pool> pools = new ArrayList<>();
    byStage.forEach(
        (stage, ops) -> {
          // One machine stands for all of a plain stage, which may have millions.
          boolean isPlain =
              problem.hasIdenticalMachines(stage)
                  && ops.stream()
                      .noneMatch(op -> problem.listsMachines(op) || problem.pinnedMachine(op) >= 0);
          Map<Integer, Map<Integer, Long>> byMachine = new TreeMap<>();
          for (int op : ops) {
            for (int i = 0; i < (isPlain ? 1 : problem.options(op)); i++) {
              int machine = problem.option(op, i);
              byMachine
                  .computeIfAbsent(machine, key -> new TreeMap<>())
                  .put(op, problem.duration(op, machine));
            }
          }
          Map<Map<Integer, Long>, Integer> alike = new LinkedHashMap<>();
          for (Map<Integer, Long> lengths : byMachine.values()) {
            alike.merge(lengths, isPlain ? problem.machines(stage) : 1, Integer::sum);
          }
          alike.forEach((lengths, machines) -> pools.add(new Pool(lengths, machines)));
        });
    return pools;
  }

  private void addJob(int job) {
    int from = problem.firstOperation(job);
    for (int op = from; op < problem.endOperation(job); op++) {
      if (op > from && !problem.isAnyOrder(job)) {
        arcs.add(new Arc(op - 1, op, problem.minWait(op)));
        continue;
      }
      for (int other : problem.after(job)) {
        int end = problem.endOperation(other);
        int last = problem.isAnyOrder(other) ? problem.firstOperation(other) : end - 1;
        for (; last < end; last++) {
          arcs.add(new Arc(last, op, 0));
        }
      }
    }
    if (problem.isAnyOrder(job)) {
      groups.add(new Machine(ofJob(job)));
    }
    for (int other : problem.excludes(job)) {
      if (other < job) {
        groups.add(
            new Machine(
                IntStream.concat(ofJob(job), ofJob(other)).filter(option -> length[option] > 0)));
      }
    }
  }

  IntStream ofJob(int job) {
    return IntStream.range(first[problem.firstOperation(job)], first[problem.endOperation(job)]);
  }

  private void addResource(int resource) {
    int[] members =
        IntStream.range(0, length.length)
            .filter(option -> length[option] > 0 && demand(operation[option], resource) > 0)
            .toArray();
    int[] demands =
        IntStream.of(members).map(option -> demand(operation[option], resource)).toArray();
    if (members.length > 0) {
      groups.add(new Resource(members, demands, problem.capacity(resource)));
    }
  }

  private int demand(int op, int resource) {
    return IntStream.range(0, problem.needs(op))
        .filter(i -> problem.neededResource(op, i) == resource)
        .map(i -> problem.neededAmount(op, i))
        .sum();
  }

  /** Adds a group for operations of which, as it makes sure, no two can overlap. */
  void addClique(int[] operations) throws Rejected {
    Map<Integer, BitSet> earlier = new HashMap<>();
    for (int job : problem.precedenceOrder()) {
      BitSet own = new BitSet();
      own.set(job);
      IntStream.of(problem.after(job)).mapToObj(earlier::get).forEach(own::or);
      earlier.put(job, own);
    }
    for (int i = 0; i < operations.length; i++) {
      int a = operations[i];
      if (problem.shortestDuration(a) == 0 || (i > 0 && a <= operations[i - 1])) {
        throw new Rejected("it is damaged: a clique is out of order, or takes no time");
      }
      for (int b : Arrays.copyOf(operations, i)) {
        boolean isChained =
            Stream.of(List.of(a, b), List.of(b, a))
                .anyMatch(
                    pair ->
                        earlier
                            .getOrDefault(problem.job(pair.get(0)), new BitSet())
                            .get(problem.job(pair.get(1))));
        if (!isChained && !compete(a, b)) {
          throw new Rejected("two operations of one of its cliques may overlap");
        }
      }
    }
    groups.add(
        new Machine(
            IntStream.of(operations).flatMap(op -> IntStream.range(first[op], first[op + 1]))));
  }

  private boolean compete(int a, int b) {
    return IntStream.range(0, problem.needs(a))
        .map(i -> problem.neededResource(a, i))
        .anyMatch(each -> (long) demand(a, each) + demand(b, each) > problem.capacity(each));
  }

  private long horizon() {
    long date = problem.now();
    long work = 0;
    for (int op = 0; op < problem.operations(); op++) {
      date = Math.max(date, problem.release(problem.job(op)));
      date = Math.max(date, problem.pin(op) == Problem.FREE ? 0 : problem.pin(op));
      work += problem.longestDuration(op) + problem.minWait(op);
    }
    return date + work;
  }
}
