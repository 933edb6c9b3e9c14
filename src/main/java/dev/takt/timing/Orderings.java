package dev.takt.timing;

import dev.takt.factory.Link;
import dev.takt.model.Amounts;
import dev.takt.model.Material;
import dev.takt.model.ProblemData;
import dev.takt.model.Tie;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The orders that a valid schedule keeps, as arcs from which the least starts follow. A
 * <em>node</em> is an operation or, counted on from the last of those, a setup that holds
 * resources. Resources and materials keep an order too: each node takes its units from those that
 * have been free longest.
 */
final class Orderings {
  /** How an arc's second node follows from its first, beside the arc's lag. */
  enum Arc {
    AFTER_START,
    AFTER_END,
    ENDS_AFTER_START,
    ENDS_AFTER_END,
    AFTER_WAIT,
    AFTER_FIRST_LOT,
    LAST_LOT_AFTER_END,
    SETUP_AFTER_START,
    SETUP_AFTER_END
  }

  private record Units(long free, int holder, long amount) {}

  /** The nodes by start. */
  final int[] byTime;

  /**
   * By operation: the one before it on its machine, and the setup between them in the schedule's
   * ticks.
   */
  final int[] previous;

  final long[] setups;

  /** By node: when the deliveries that it depends on have come. Empty without materials. */
  final long[] supplied;

  // Each node's arcs are a linked list.
  final int[] firstArc;
  final IntArrayList nextArc;
  final IntArrayList targets;
  final List<Arc> arcs;

  /** By arc, in the schedule's ticks. Most have none. */
  final Int2LongOpenHashMap lags = new Int2LongOpenHashMap(0);

  private final Timetable given;
  private final ProblemTiming problem;
  private final JobLinks links;
  private final int count;

  Orderings(Timetable given) {
    this.given = given;
    problem = given.problem;
    count = problem.operations();
    links = new JobLinks(given);
    previous = given.previousOnMachine(links.byTime);
    setups =
        IntStream.range(0, problem.stages()).anyMatch(stage -> problem.longestSetup(stage) > 0)
            ? given.setups(previous)
            : new long[0];
    byTime = problem.hasSetupNeeds() ? withSetups(links.byTime) : links.byTime;
    firstArc = JobLinks.none(problem.hasSetupNeeds() ? 2 * count : count);
    supplied = new long[problem.materials().isEmpty() ? 0 : firstArc.length];
    nextArc = new IntArrayList(2 * count);
    targets = new IntArrayList(2 * count);
    arcs = new ArrayList<>(2 * count);
    for (int op = 0; op < count; op++) {
      if (!given.isRejected(problem.job(op))) {
        linkInJob(op);
        linkOnMachine(op);
      }
    }
    linkJobs();
    if (problem.isPermutation()) {
      linkCommonOrder();
    }
    if (problem.resources() > 0) {
      linkResources();
    }
    if (supplied.length > 0) {
      linkMaterials();
    }
  }

  long setup(int op) {
    return setups.length == 0 ? 0 : setups[op];
  }

  /** The node that stands first on the operation's machine: its setup if that holds resources. */
  int entry(int op) {
    return firstArc.length > count && holdsResources(op) ? count + op : op;
  }

  long start(int node) {
    return node < count ? given.start[node] : given.setupStart(node - count, setups[node - count]);
  }

  private long end(int node) {
    return node < count ? given.end(node) : start(node) + setups[node - count];
  }

  private boolean holdsResources(int op) {
    return setup(op) > 0 && problem.setupNeeds(problem.stage(op)).size() > 0;
  }

  private int[] withSetups(int[] ops) {
    int[] nodes =
        IntStream.concat(
                Arrays.stream(ops),
                Arrays.stream(ops).filter(this::holdsResources).map(op -> count + op))
            .toArray();
    IntArrays.mergeSort(nodes, (a, b) -> Long.compare(start(a), start(b)));
    return nodes;
  }

  private void linkInJob(int op) {
    if (problem.routes().overlaps(problem.job(op))) {
      for (int before : problem.predecessors(op)) {
        linkInJob(before, op);
      }
    } else if (links.previous[op] >= 0) {
      linkInJob(links.previous[op], op);
    }
  }

  private void linkInJob(int before, int op) {
    if (problem.lots(op) > 1) {
      add(before, op, Arc.AFTER_FIRST_LOT, 0);
      add(before, op, Arc.LAST_LOT_AFTER_END, 0);
    } else {
      add(before, op, Arc.AFTER_WAIT, 0);
    }
    if (problem.maxWait(op) != ProblemData.FREE) {
      add(op, before, Arc.ENDS_AFTER_START, -problem.maxWait(op));
    }
  }

  private void linkOnMachine(int op) {
    int leader = given.leader(op);
    if (leader != op) {
      for (Arc arc : List.of(Arc.AFTER_START, Arc.ENDS_AFTER_END)) {
        add(leader, op, arc, 0);
        add(op, leader, arc, 0);
      }
    }
    int entry = entry(op);
    if (entry != op) {
      add(entry, op, Arc.AFTER_END, 0);
    }
    for (int before = previous[op]; before >= 0; before = given.nextInBatch(before)) {
      boolean overlaps = problem.routes().overlaps(problem.job(before));
      boolean waits = problem.blocks(before) && !overlaps && links.next[before] >= 0;
      if (waits) {
        add(links.next[before], entry, entry == op ? Arc.SETUP_AFTER_START : Arc.AFTER_START, 0);
      } else {
        add(before, entry, entry == op ? Arc.SETUP_AFTER_END : Arc.AFTER_END, 0);
      }
      for (int next :
          overlaps && problem.blocks(before)
              ? problem.routes().successors(before)
              : IntArrays.EMPTY_ARRAY) {
        add(next, entry, entry == op ? Arc.SETUP_AFTER_START : Arc.AFTER_START, 0);
      }
    }
  }

  private void linkJobs() {
    for (int job = 0; job < problem.jobs(); job++) {
      for (int other : problem.after(job)) {
        linkTimes(other, -1, true, job, -1, false, 0);
      }
      for (int other : problem.excludes(job)) {
        linkRivals(job, other);
      }
    }
    for (Tie link : problem.links()) {
      for (Tie tie : link.leastLags()) {
        Link.Type type = tie.type();
        linkTimes(
            tie.fromJob(),
            tie.from(),
            type.fromEnd(),
            tie.toJob(),
            tie.to(),
            type.toEnd(),
            tie.min());
      }
    }
  }

  /**
   * A job's first start keeps a later time back, and its last end follows an earlier one, by the
   * operation that has it now.
   */
  private void linkTimes(
      int fromJob, int from, boolean fromEnd, int toJob, int to, boolean toEnd, long lag) {
    if (given.isRejected(fromJob) || given.isRejected(toJob)) {
      return;
    }
    Arc arc =
        toEnd
            ? (fromEnd ? Arc.ENDS_AFTER_END : Arc.ENDS_AFTER_START)
            : fromEnd ? Arc.AFTER_END : Arc.AFTER_START;
    for (int a : from >= 0 ? new int[] {from} : extremes(fromJob, fromEnd, fromEnd)) {
      for (int b : to >= 0 ? new int[] {to} : extremes(toJob, toEnd, !toEnd)) {
        add(a, b, arc, lag);
      }
    }
  }

  /** The job's operation that ends last, or else starts first; or all that could come to. */
  private int[] extremes(int job, boolean last, boolean all) {
    if (!problem.routes().overlaps(job)) {
      return new int[] {last ? links.last[job] : links.first[job]};
    }
    if (all) {
      return last ? problem.routes().lasts(job) : problem.routes().firsts(job);
    }
    long time = last ? given.jobEnd(job) : given.jobStart(job);
    return IntStream.range(problem.firstOperation(job), problem.endOperation(job))
        .filter(op -> (last ? given.end(op) : given.start[op]) == time)
        .limit(1)
        .toArray();
  }

  private void linkRivals(int job, int other) {
    for (int a = problem.firstOperation(job); a < problem.endOperation(job); a++) {
      for (int b = problem.firstOperation(other); b < problem.endOperation(other); b++) {
        if (given.start[a] < given.start[b] && given.duration(a) > 0 && given.duration(b) > 0) {
          add(a, b, Arc.AFTER_END, 0);
        }
      }
    }
  }

  /**
   * Each operation waits for the job before at its stage: for its last visit, or for all if they
   * may overlap.
   */
  private void linkCommonOrder() {
    int[] lastAtStage = JobLinks.none(problem.stages());
    int line = 0;
    for (int job : links.jobs) {
      if (given.line(job) != line) {
        line = given.line(job);
        Arrays.fill(lastAtStage, -1);
      }
      boolean overlaps = problem.routes().overlaps(job);
      for (int op = links.first[job]; op >= 0 && !given.isRejected(job); op = links.next[op]) {
        linkTurn(lastAtStage[problem.stage(op)], op);
        lastAtStage[problem.stage(op)] = overlaps ? lastAtStage[problem.stage(op)] : op;
      }
      for (int op = links.first[job];
          op >= 0 && overlaps && !given.isRejected(job);
          op = links.next[op]) {
        lastAtStage[problem.stage(op)] = op;
      }
    }
  }

  private void linkTurn(int ahead, int op) {
    for (int other = ahead;
        other >= 0;
        other = problem.routes().overlaps(problem.job(ahead)) ? links.previous[other] : -1) {
      if (other != previous[op] && problem.stage(other) == problem.stage(op)) {
        add(other, op, CommonOrder.passesAtEnd(problem, op) ? Arc.AFTER_END : Arc.AFTER_START, 0);
      }
    }
  }

  private void linkResources() {
    List<PriorityQueue<Units>> pools = new ArrayList<>();
    for (int resource = 0; resource < problem.resources(); resource++) {
      pools.add(new PriorityQueue<>(Comparator.comparingLong(Units::free)));
      pools.get(resource).add(new Units(-1, -1, problem.capacity(resource)));
    }
    for (int node : byTime) {
      if (node >= count || given.duration(node) > 0) {
        Amounts needs =
            node < count
                ? problem.needs(node, given.mode(node))
                : problem.setupNeeds(problem.stage(node - count));
        int[] members =
            node < count ? given.choices.members(node) : given.choices.setupMembers(node - count);
        for (int i = 0; i < needs.size() + members.length; i++) {
          int resource = i < needs.size() ? needs.key(i) : members[i - needs.size()];
          long amount = i < needs.size() ? needs.value(i) : 1;
          if (!problem.resource(resource).isSkill()) {
            take(pools.get(resource), amount, node);
            pools.get(resource).add(new Units(end(node), node, amount));
          }
        }
      }
    }
  }

  private void linkMaterials() {
    List<PriorityQueue<Units>> pools = new ArrayList<>();
    for (Material material : problem.materials()) {
      PriorityQueue<Units> pool =
          new PriorityQueue<>(
              Comparator.comparingLong(Units::free).thenComparingInt(Units::holder));
      pool.add(new Units(-1, -1, material.stock()));
      material
          .deliveries()
          .forEach(delivery -> pool.add(new Units(delivery.at(), -1, delivery.amount())));
      pools.add(pool);
    }
    int[] ops =
        Arrays.stream(links.byTime).filter(op -> !given.isRejected(problem.job(op))).toArray();
    for (int op : ops) {
      Amounts makes = problem.makes(op, given.mode(op));
      for (int i = 0; i < makes.size(); i++) {
        pools.get(makes.key(i)).add(new Units(given.end(op), op, makes.value(i)));
      }
    }
    for (int op : ops) {
      Amounts uses = problem.uses(op, given.mode(op));
      for (int i = 0; i < uses.size(); i++) {
        supplied[op] = Math.max(supplied[op], take(pools.get(uses.key(i)), uses.value(i), op));
      }
    }
  }

  /** Returns when the last of the units came that no node gave. */
  private long take(PriorityQueue<Units> pool, long amount, int node) {
    long came = 0;
    for (long lacking = amount; lacking > 0; ) {
      Units units = pool.remove();
      if (units.holder >= 0) {
        add(units.holder, node, Arc.AFTER_END, 0);
      } else if (units.amount > 0) {
        came = Math.max(came, units.free);
      }
      if (units.amount > lacking) {
        pool.add(new Units(units.free, units.holder, units.amount - lacking));
      }
      lacking -= units.amount;
    }
    return came;
  }

  private void add(int from, int to, Arc arc, long lag) {
    if (lag != 0) {
      lags.put(targets.size(), lag);
    }
    nextArc.add(firstArc[from]);
    firstArc[from] = targets.size();
    targets.add(to);
    arcs.add(arc);
  }
}
