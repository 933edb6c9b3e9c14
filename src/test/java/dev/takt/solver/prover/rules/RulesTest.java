package dev.takt.solver.prover.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.arrays.Orders;
import dev.takt.factory.SetupTable;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/**
 * Each rule against a plain statement of it: a test that says whether one variable can take one
 * value while the others keep their bounds. Both must end with the same bounds, also below random
 * decisions that are taken back again.
 */
class RulesTest {
  private SplittableRandom random;

  /** Takes each variable's least and most value. */
  private interface Plain {
    boolean allows(long[] least, long[] most, int variable, long value);
  }

  @Property(tries = 500, seed = "1")
  void timetabling(@ForAll long seed) {
    random = new SplittableRandom(seed);
    Network network = new Network();
    List<Task> tasks = tasks(network, random.nextInt(2, 9), 14);
    int[] capacities = random.ints(random.nextInt(1, 4), 1, seed % 2 == 0 ? 5 : 1 << 19).toArray();
    int[][] needs = new int[capacities.length][];
    PackedLoads loads = PackedLoads.none(tasks.size());
    for (int k = 0; k < needs.length; k++) {
      needs[k] = random.ints(tasks.size(), 0, capacities[k] + 1).toArray();
      loads = loads.with(capacities[k], needs[k]);
    }
    network.add(new Cumulative(tasks, loads));
    compare(
        network,
        (least, most, i, start) -> {
          for (long time = start; time < start + tasks.get(i).length(); time++) {
            for (int k = 0; k < needs.length; k++) {
              long load = needs[k][i];
              for (int j = 0; j < tasks.size(); j++) {
                boolean covers =
                    j != i && most[j] <= time && time < least[j] + tasks.get(j).length();
                load += covers ? needs[k][j] : 0;
              }
              if (load > capacities[k]) {
                return false;
              }
            }
          }
          return true;
        });
  }

  @Property(tries = 500, seed = "6")
  void energy(@ForAll long seed) {
    random = new SplittableRandom(seed);
    Network network = new Network();
    int machines = random.nextInt(2, 4);
    int count = random.nextInt(machines + 1, 12);
    long[] lengths = tasks(network, count, 10).stream().mapToLong(Task::length).toArray();
    long work = Arrays.stream(lengths).sum();
    int middle = random.nextInt(14);
    Workload load =
        new Workload(network.variable(0, work), Orders.identity(count), lengths, machines, middle);
    network.add(new Energy(load, Double.MAX_VALUE));
    compare(
        network,
        (least, most, variable, value) -> {
          for (long time = 0; time < 16; time++) {
            long sum = machines * Math.abs(middle - time);
            long before = sum;
            long after = sum;
            for (int i = 0; i < count; i++) {
              long end = (i == variable ? value : most[i]) + lengths[i];
              before +=
                  Math.max(0, Math.min(lengths[i], time - (i == variable ? value : least[i])));
              after += Math.max(0, Math.min(lengths[i], end - time));
            }
            if ((time <= middle && before < (variable == count ? value : least[count]))
                || (time >= middle && after < work - (variable == count ? value : most[count]))) {
              return false;
            }
          }
          return true;
        });
  }

  @Property(tries = 300, seed = "2")
  void costLimits(@ForAll long seed) {
    random = new SplittableRandom(seed);
    Network network = new Network();
    List<Task> tasks = tasks(network, random.nextInt(1, 6), 14);
    ProblemBuilder builder = Problem.builder().stage(null, 1);
    for (int job = 0; job < tasks.size(); job++) {
      builder.job(null).operation(0, 1).due(random.nextInt(-2, 16)).weight(random.nextInt(4));
    }
    Map<Objective, Number> terms = new EnumMap<>(Objective.class);
    for (int count = random.nextInt(1, 3); count > 0; count--) {
      terms.put(List.of(Objective.values()).get(random.nextInt(5)), random.nextInt(1, 4));
    }
    Problem problem = builder.objective(terms).build();
    Level level = problem.levels().get(0);
    long limit = random.nextInt(terms.keySet().equals(Set.of(Objective.TARDY_JOBS)) ? 6 : 80);
    network.add(
        new CostLimit(problem, level, limit, tasks.stream().map(Task::end).toArray(Point[]::new)));
    compare(
        network,
        (least, most, i, start) ->
            level.sum(
                    term ->
                        term.value(
                            problem, j -> (j == i ? start : least[j]) + tasks.get(j).length()))
                <= limit);
  }

  @Property(tries = 300, seed = "3")
  void alternatives(@ForAll long seed) {
    random = new SplittableRandom(seed);
    Network network = new Network();
    int count = random.nextInt(2, 5);
    network.variable(0, 12);
    network.variable(0, 16);
    List<Task> options = new ArrayList<>();
    IntStream.range(0, count).forEach(i -> network.variable(0, 1));
    for (int i = 0; i < count; i++) {
      int window = network.optionalVariable(random.nextInt(7), random.nextInt(6, 13), 2 + i);
      long length = random.nextInt(6);
      options.add(new Task(0, window, length, new Point(window, length), 2 + i));
    }
    network.add(new Alternatives(0, new Point(1, 0), options));
    long[] bounds = network.bounds.toLongArray();
    compare(
        network,
        2 + count,
        (least, most, variable, value) ->
            IntStream.range(0, count)
                .anyMatch(
                    chosen -> {
                      Task task = options.get(chosen);
                      for (long start = bounds[2 * task.start()];
                          start <= -bounds[2 * task.start() + 1];
                          start++) {
                        long[] all = new long[2 + count];
                        all[0] = start;
                        all[1] = start + task.length();
                        all[2 + chosen] = 1;
                        if (all[variable] == value
                            && IntStream.range(0, all.length)
                                .allMatch(v -> least[v] <= all[v] && all[v] <= most[v])) {
                          return true;
                        }
                      }
                      return false;
                    }));
  }

  @Property(tries = 300, seed = "4")
  void ordersWithSetups(@ForAll long seed) {
    random = new SplittableRandom(seed);
    Network network = new Network();
    int count = random.nextInt(2, 5);
    List<Task> tasks = tasks(network, count, 26);
    // From 1 to 2, so that they obey the triangle inequality.
    List<List<Long>> setups =
        Stream.generate(() -> random.longs(count, 1, 3).boxed().toList()).limit(count).toList();
    ProblemBuilder builder = Problem.builder().stage(null, 1);
    List<String> names = IntStream.rangeClosed(1, count).mapToObj(job -> "" + job).toList();
    builder.existingStage(0).setups(new SetupTable(names, setups, List.of(), List.of()));
    tasks.forEach(task -> builder.job(null).operation(0, 1));
    int[][] order = new int[count][];
    Arrays.setAll(order, j -> IntStream.range(0, j).map(i -> network.variable(0, 1)).toArray());
    network.add(
        new Sequencing(tasks, order, new SetupGaps(builder.build(), Orders.identity(count), 0)));
    compare(
        network,
        (given, allowed, variable, value) -> {
          long[] least = given.clone();
          long[] most = allowed.clone();
          least[variable] = value;
          most[variable] = value;
          for (int j = 0; j < count; j++) {
            for (int i = 0; i < j; i++) {
              if (!(most[order[j][i]] == 1
                      && least[i] + tasks.get(i).length() + setups.get(i).get(j) <= most[j])
                  && !(least[order[j][i]] == 0
                      && least[j] + tasks.get(j).length() + setups.get(j).get(i) <= most[i])) {
                return false;
              }
            }
          }
          return true;
        });
  }

  @Property(tries = 300, seed = "5")
  void nogoods(@ForAll long seed) {
    random = new SplittableRandom(seed);
    Network network = new Network();
    tasks(network, 6, 9);
    List<List<Literal>> sets = new ArrayList<>();
    for (int set = random.nextInt(30); set > 0; set--) {
      sets.add(
          random.ints(0, 6).distinct().limit(random.nextInt(2, 5)).boxed().toList().stream()
              .map(variable -> literal(variable, 9))
              .toList());
    }
    compare(
        network,
        (least, most, variable, value) ->
            sets.stream()
                .noneMatch(
                    set ->
                        set.stream()
                            .allMatch(
                                literal -> {
                                  int own = literal.view() >> 1;
                                  long low = own == variable ? value : least[own];
                                  long high = own == variable ? value : most[own];
                                  return (literal.view() % 2 == 0 ? low : -high) >= literal.value();
                                })),
        domains -> sets.stream().allMatch(domains::forbid));
  }

  @Test
  void aCycleThatGainsFailsAtOnceWhateverTheHorizon() {
    Network network = new Network();
    int a = network.variable(0, 1L << 60);
    int b = network.variable(0, 1L << 60);
    network.follow(new Point(a, 5), 0, b);
    network.follow(new Point(b, 0), -4, a);
    assertThat(new Domains(network, 2, 1).isPossible()).isFalse();
  }

  private List<Task> tasks(Network into, int count, int latest) {
    List<Task> tasks = new ArrayList<>();
    for (int op = 0; op < count; op++) {
      into.variable(random.nextInt(latest / 2), random.nextInt(latest / 2, latest + 1));
      long length = random.nextInt(1, 6);
      tasks.add(new Task(op, op, length, new Point(op, length), Task.ALWAYS));
    }
    return tasks;
  }

  private Literal literal(int variable, long most) {
    Literal literal = new Literal(2 * variable, 1 + random.nextLong(Math.max(1, most)));
    return random.nextBoolean() ? literal : literal.negated();
  }

  private void compare(Network of, Plain plain) {
    compare(of, plain, domains -> true);
  }

  private void compare(Network of, int variables, Plain plain) {
    compare(of, variables, plain, domains -> true);
  }

  private void compare(Network of, Plain plain, Predicate<Domains> setUp) {
    compare(of, of.bounds.size() / 2, plain, setUp);
  }

  private void compare(Network of, int variables, Plain plain, Predicate<Domains> setUp) {
    Domains domains = new Domains(of, variables, 1);
    long[] given = Arrays.copyOf(domains.bound, 2 * variables);
    descend(domains, given, setUp.test(domains), plain, 4);
  }

  private void descend(Domains domains, long[] given, boolean holds, Plain plain, int depth) {
    long[] expected = narrowed(given, plain);
    boolean isLeft = holds && domains.propagate(() -> false);
    assertThat(isLeft ? Arrays.copyOf(domains.bound, given.length) : null).isEqualTo(expected);
    for (int child = 0; isLeft && depth > 0 && child < 2; child++) {
      int variable = random.nextInt(given.length / 2);
      Literal decision = literal(variable, domains.most(variable));
      long[] next = expected.clone();
      next[decision.view()] = Math.max(next[decision.view()], decision.value());
      domains.open();
      descend(domains, next, domains.assume(List.of(decision)), plain, depth - 1);
      domains.close();
    }
  }

  /** Drops values from both ends for as long as the plain statement forbids one. Null if all go. */
  private static long[] narrowed(long[] bounds, Plain plain) {
    long[] least = IntStream.range(0, bounds.length / 2).mapToLong(v -> bounds[2 * v]).toArray();
    long[] most = IntStream.range(0, least.length).mapToLong(v -> -bounds[2 * v + 1]).toArray();
    for (int v = 0; v < least.length; v++) {
      if (least[v] > most[v]) {
        return null;
      } else if (!plain.allows(least, most, v, least[v])) {
        least[v]++;
        v = -1;
      } else if (!plain.allows(least, most, v, most[v])) {
        most[v]--;
        v = -1;
      }
    }
    return IntStream.range(0, bounds.length)
        .mapToLong(view -> view % 2 == 0 ? least[view / 2] : -most[view / 2])
        .toArray();
  }
}
