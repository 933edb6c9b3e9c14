package dev.takt.solver.prover;

import dev.takt.arrays.Orders;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.search.Incumbent;
import dev.takt.solver.prover.rules.Alternatives;
import dev.takt.solver.prover.rules.CostLimit;
import dev.takt.solver.prover.rules.Cumulative;
import dev.takt.solver.prover.rules.Disjunctive;
import dev.takt.solver.prover.rules.Domains;
import dev.takt.solver.prover.rules.Energy;
import dev.takt.solver.prover.rules.LaneWidth;
import dev.takt.solver.prover.rules.Literal;
import dev.takt.solver.prover.rules.Network;
import dev.takt.solver.prover.rules.PackedLoads;
import dev.takt.solver.prover.rules.Point;
import dev.takt.solver.prover.rules.Sequencing;
import dev.takt.solver.prover.rules.SetupGaps;
import dev.takt.solver.prover.rules.Task;
import dev.takt.timing.Lag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** States the schedules of a {@link Shop} whose objective is at most a ceiling, rule by rule. */
final class Model {
  /** In mean lengths: a window that is narrower gains little by narrowing further. */
  private static final double GRAIN = 0.3;

  /** In mean lengths: with more idle time, a pool's energy is not worth counting. */
  private static final double BUSY = 4;

  private static final Features REVERSIBLE =
      Features.of(
          Feature.MAKESPAN,
          Feature.STAGES,
          Feature.ROUTES,
          Feature.ANY_ORDER,
          Feature.DUE_DATES,
          Feature.WEIGHTS);

  private final Shop shop;
  private final Problem problem;
  private final LaneWidth width;
  private final Network network = new Network();

  /** By operation. */
  private final Point[] ends;

  /** By operation: a task for each of its options. */
  private final List<List<Task>> tasks = new ArrayList<>();

  private final @Nullable Point[] jobEnds;
  private int nextOrder;

  private Model(Shop shop, LaneWidth width) {
    this.width = width;
    this.shop = shop;
    problem = shop.problem;
    ends = new Point[problem.operations()];
    jobEnds = new Point[problem.jobs()];
  }

  /**
   * The domains before any propagation. The ceiling may be {@link Incumbent#INFINITE}. A
   * restriction takes the place of breaking symmetry.
   */
  static Domains of(Shop shop, long ceiling, @Nullable List<Literal> restriction, LaneWidth width) {
    Model model = new Model(shop, width);
    model.addOperations();
    for (int job = 0; job < shop.problem.jobs(); job++) {
      model.addJob(job);
    }
    shop.problem.links().forEach(link -> Lag.of(shop.problem, link).forEach(model::addLag));
    model.addMachines();
    model.addResources();
    model.limit(shop.problem.levels().get(0), ceiling);
    shop.problem.limits().forEach(level -> model.limit(level, level.limit()));
    if (restriction != null) {
      restriction.forEach(model.network::require);
    } else if (ceiling != Incumbent.INFINITE) {
      model.breakMirror(ceiling);
    }
    return new Domains(model.network, model.ends.length, GRAIN * shop.meanLength);
  }

  private void addOperations() {
    for (int variable = 0; variable < shop.decisions; variable++) {
      network.variable(0, variable < shop.times() ? problem.horizon() : 1);
    }
    nextOrder = shop.times();
    for (int op = 0; op < ends.length; op++) {
      List<Shop.Option> options = shop.options.get(op);
      long shortest = options.stream().mapToLong(Shop.Option::length).min().orElseThrow();
      ends[op] = new Point(op, shortest);
      if (options.stream().anyMatch(option -> option.length() > shortest)) {
        ends[op] = new Point(network.variable(0, problem.horizon()), 0);
        network.follow(new Point(op, shortest), 0, ends[op].variable());
      }
      List<Task> own = new ArrayList<>();
      for (Shop.Option option : options) {
        int start =
            option.flag() < 0 ? op : network.optionalVariable(0, problem.horizon(), option.flag());
        own.add(
            new Task(op, start, option.length(), new Point(start, option.length()), option.flag()));
      }
      tasks.add(own);
      if (own.size() > 1) {
        network.add(new Alternatives(op, ends[op], own));
        nextOrder += own.size();
      }
    }
  }

  private void addJob(int job) {
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      long pin = problem.pin(op);
      network.require(new Literal(2 * op, problem.release(job)));
      network.require(new Literal(2 * op, pin == Problem.FREE ? problem.now() : pin));
      endBy(new Point(op, 0), pin);
      endBy(ends[op], Math.min(problem.horizon(), problem.deadline(job)));
      if (problem.predecessors(op).length == 0) {
        for (int other : problem.after(job)) {
          network.follow(jobEnd(other), 0, op);
        }
      }
      Lag.inRoute(problem, op).forEach(this::addLag);
    }
    if (problem.isAnyOrder(job)) {
      addDisjunctive(tasksOf(job));
    }
    for (int other : problem.excludes(job)) {
      if (other > job) {
        List<Task> both = tasksOf(job);
        both.addAll(tasksOf(other));
        both.removeIf(task -> task.length() == 0);
        addDisjunctive(both);
      }
    }
  }

  private void addLag(Lag lag) {
    if (lag.least() > -problem.horizon()) {
      Point from = lag.fromEnd() ? ends[lag.from()] : new Point(lag.from(), 0);
      Point to = lag.toEnd() ? ends[lag.to()] : new Point(lag.to(), 0);
      network.follow(from, lag.least() - to.offset(), to.variable());
    }
  }

  private List<Task> tasksOf(int job) {
    List<Task> all = new ArrayList<>();
    tasks.subList(problem.firstOperation(job), problem.endOperation(job)).forEach(all::addAll);
    return all;
  }

  /** A job that is no plain sequence gets a variable for its end once something asks for it. */
  private Point jobEnd(int job) {
    Point end =
        problem.routes().isSequence(job) ? ends[problem.endOperation(job) - 1] : jobEnds[job];
    if (end == null) {
      end = new Point(network.variable(0, problem.horizon()), 0);
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        network.follow(ends[op], 0, end.variable());
      }
      jobEnds[job] = end;
    }
    return end;
  }

  private void endBy(Point end, long time) {
    if (time != Long.MAX_VALUE) {
      network.require(new Literal(2 * end.variable() + 1, end.offset() - time));
    }
  }

  private void addMachines() {
    Map<Pool, List<Task>> byPool = new HashMap<>();
    for (int op = 0; op < ends.length; op++) {
      for (int i = 0; i < tasks.get(op).size(); i++) {
        Task task = tasks.get(op).get(i);
        if (task.length() > 0) {
          byPool
              .computeIfAbsent(shop.options.get(op).get(i).pool(), pool -> new ArrayList<>())
              .add(problem.blocks(op) ? blocking(task) : task);
        }
      }
    }
    for (Pool pool : shop.pools) {
      List<Task> taken = byPool.getOrDefault(pool, List.of());
      SetupGaps gaps = shop.gaps().get(pool);
      if (gaps != null) {
        addSequencing(taken, gaps);
      } else if (pool.machines.length == 1) {
        addDisjunctive(taken);
      } else if (taken.size() > pool.machines.length) {
        int[] ones = new int[taken.size()];
        Arrays.fill(ones, 1);
        network.add(
            new Cumulative(taken, PackedLoads.none(ones.length).with(pool.machines.length, ones)));
      }
    }
    shop.workloads.forEach(load -> network.add(new Energy(load, BUSY)));
  }

  private Task blocking(Task task) {
    int next = task.operation() + 1;
    return new Task(
        task.operation(),
        task.start(),
        task.length() + problem.minWait(next),
        new Point(next, 0),
        task.presence());
  }

  private void addSequencing(List<Task> taken, SetupGaps gaps) {
    int[][] order = new int[taken.size()][];
    List<Task> padded = new ArrayList<>();
    for (int i = 0; i < order.length; i++) {
      order[i] = IntStream.range(nextOrder, nextOrder + i).toArray();
      nextOrder += i;
      Task task = taken.get(i);
      long length = task.length() + gaps.leastAfter(i);
      padded.add(new Task(task.operation(), task.start(), length, task.end(), task.presence()));
    }
    network.add(new Sequencing(taken, order, gaps));
    addDisjunctive(padded);
  }

  private void addDisjunctive(List<Task> apart) {
    if (apart.size() > 1) {
      network.add(new Disjunctive(apart, width));
    }
  }

  private void addResources() {
    List<Task> users = new ArrayList<>();
    for (int op = 0; op < ends.length; op++) {
      if (problem.needs(op) > 0) {
        List<Task> own = tasks.get(op);
        List<Task> busy = own.stream().filter(task -> task.length() > 0).toList();
        users.addAll(busy.size() < own.size() ? busy : List.of(whole(op)));
      }
    }
    int[][] needs = new int[problem.resources()][users.size()];
    for (int user = 0; user < users.size(); user++) {
      int op = users.get(user).operation();
      for (int i = 0; i < problem.needs(op); i++) {
        needs[problem.neededResource(op, i)][user] = problem.neededAmount(op, i);
      }
    }
    PackedLoads loads = PackedLoads.none(users.size());
    for (int resource = 0; resource < needs.length; resource++) {
      if (!loads.hasRoomFor(problem.capacity(resource))) {
        network.add(new Cumulative(users, loads));
        loads = PackedLoads.none(users.size());
      }
      loads = loads.with(problem.capacity(resource), needs[resource]);
    }
    if (!users.isEmpty()) {
      network.add(new Cumulative(users, loads));
    }
    for (int[] clique : shop.cliques) {
      addDisjunctive(Arrays.stream(clique).mapToObj(this::whole).toList());
    }
  }

  /** The operation as one task, on whichever machine. */
  private Task whole(int op) {
    long shortest = tasks.get(op).stream().mapToLong(Task::length).min().orElseThrow();
    return new Task(op, op, shortest, ends[op], Task.ALWAYS);
  }

  /** An open shop's schedule can be run backward, so its longest operation may be put early. */
  private void breakMirror(long ceiling) {
    if (REVERSIBLE.covers(problem)
        && IntStream.range(0, ends.length)
            .allMatch(
                op ->
                    op == problem.firstOperation(problem.job(op))
                        || problem.isAnyOrder(problem.job(op)))) {
      int longest = Orders.by(ends.length, op -> -problem.shortestDuration(op))[0];
      endBy(new Point(longest, 0), Math.floorDiv(ceiling - problem.shortestDuration(longest), 2));
    }
  }

  private void limit(Level level, long most) {
    Objective objective = level.terms().get(0).objective();
    if (most == Incumbent.INFINITE) {
      return;
    } else if (objective.isSum() || level.terms().size() > 1) {
      Point[] all = IntStream.range(0, problem.jobs()).mapToObj(this::jobEnd).toArray(Point[]::new);
      network.add(new CostLimit(problem, level, most, all));
      return;
    }
    for (int op = 0; op < ends.length; op++) {
      endBy(ends[op], objective.latestEnd(problem, problem.job(op), most));
    }
  }
}
