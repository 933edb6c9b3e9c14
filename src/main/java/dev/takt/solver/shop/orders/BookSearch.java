package dev.takt.solver.shop.orders;

import dev.takt.bounds.TimePrices;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Annealing;
import dev.takt.solver.Meter;
import dev.takt.solver.Pace;
import dev.takt.solver.Resumable;
import dev.takt.solver.shop.JobShop;
import dev.takt.solver.shop.orders.AtcRule.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of {@link OrderBook}: prices on one thread, rules on all, and then windows on all. */
final class BookSearch implements Resumable {
  /** The most that prices, and then the rules, take of the budget. */
  private static final double PRICES = 0.25;

  private static final double RULES = 0.25;
  private static final int MOST_RULE_RUNS = 800;

  // In operations for each machine: a window, and the margin behind it.
  private static final int WINDOW = 4;
  private static final int MARGIN = 2;
  private static final double MOVES_PER_OPERATION = 5;

  /** The first and last temperatures, as parts of a typical loss. */
  private static final Annealing COOLING = new Annealing(0.1, 0.02);

  /** In temperatures: how much worse the whole list may come out for a window. */
  private static final double TOLERANCE = 1000;

  private final JobShop shop;
  private final Incumbent incumbent;
  private final Budget whole;
  private final SplittableRandom seeds;
  private final Pace pace;
  private final SharedList shared;
  private final List<WindowSearch> searches = new ArrayList<>();

  /** The rules are compared under one cost, though the aim of a maximum falls. */
  private final Costs ruleCosts;

  private boolean isPriced;
  private @Nullable TimePrices prices;
  private RuleTuning tuning = new RuleTuning();
  private double[] waited;
  private double ruleCost = Double.POSITIVE_INFINITY;
  private int ruleRuns;
  private double rulesBegan;
  private double rulesEnded;
  private long windows;

  BookSearch(JobShop shop, Incumbent incumbent, Budget whole) {
    this.shop = shop;
    this.incumbent = incumbent;
    this.whole = whole;
    seeds = new SplittableRandom(whole.seed());
    pace = new Pace(whole);
    shared = new SharedList(shop, incumbent, whole);
    ruleCosts = shared.costs;
    waited = new double[shop.count];
  }

  @Override
  public void advance(Budget part) {
    for (int i = searches.size(); i < part.threads(); i++) {
      searches.add(new WindowSearch(shop, shared.costs, seeds.split()));
      searches.get(i).middle = (int) ((long) i * shop.count / part.threads());
    }
    List<SplittableRandom> randoms = Stream.generate(seeds::split).limit(part.threads()).toList();
    Workers.run(
        part.threads(),
        part,
        thread -> {
          Meter meter = new Meter(part, 1000);
          RuleRun run = null;
          while (!meter.isSpent() && !incumbent.isClosed()) {
            if (wantsRules()) {
              run = run == null ? new RuleRun(shop) : run;
              tryRule(run, randoms.get(thread), meter);
            } else {
              searchWindow(searches.get(thread), randoms.get(thread), meter);
            }
            if (thread == 0 && !isPriced && ruleRuns > 0) {
              price();
            }
          }
        });
    shared.offer();
  }

  /** Prices cannot stop and go on, so they may outlast the part. */
  private void price() {
    isPriced = true;
    synchronized (this) {
      shared.offer();
    }
    TimePrices found =
        TimePrices.FEATURES.covers(shop.problem)
            ? TimePrices.run(
                incumbent,
                whole.part(
                    PRICES * whole.secondsLeft(), (long) (PRICES * (double) whole.workLeft()), 1))
            : null;
    synchronized (this) {
      prices = found;
      tuning = new RuleTuning();
      ruleRuns = 0;
      rulesBegan = pace.done();
    }
  }

  /** From 0 to 1. */
  private double rulesDone() {
    return Math.max(
        (pace.done() - rulesBegan) / RULES,
        (double) ruleRuns / Math.min(MOST_RULE_RUNS, 2L * shop.count));
  }

  private synchronized boolean wantsRules() {
    return ruleCost == Double.POSITIVE_INFINITY || rulesDone() < 1;
  }

  private void tryRule(RuleRun run, SplittableRandom random, Meter meter) {
    Map<Parameter, Double> trial;
    RuleTuning source;
    AtcRule.Basis basis;
    synchronized (this) {
      source = tuning;
      trial = tuning.next(Math.min(1, rulesDone()), random);
      basis = new AtcRule.Basis(ruleCosts, prices, waited);
    }
    if (!run.run(basis, parameter -> trial.getOrDefault(parameter, parameter.usual), meter)) {
      return;
    }
    double cost = ruleCosts.total(run.timed.end);
    synchronized (this) {
      source.report(trial, cost);
      ruleRuns++;
      rulesEnded = pace.done();
      if (cost < ruleCost) {
        ruleCost = cost;
        double[] before = waited;
        waited = new double[shop.count];
        Arrays.setAll(
            waited,
            op ->
                (before[op] + (double) (run.timed.start[op] - shop.ready(op, run.timed.end))) / 2);
        shared.catchUp();
        shared.propose(shop.listBy(op -> run.timed.start[op]), run.options, 0);
      }
    }
  }

  /**
   * Windows sweep along the list. One is taken even if the rest of the list comes out worse, since
   * the rest is searched next. A short list is a single window, annealed ever longer.
   */
  private void searchWindow(WindowSearch search, SplittableRandom random, Meter meter) {
    int units = Math.max(12, Math.min(shop.machines, 100));
    int width = WINDOW * units;
    boolean isAll = shop.count <= 2 * width + MARGIN * units;
    search.middle += width / 8 + random.nextInt(width / 4);
    search.middle = search.middle < shop.count ? search.middle : random.nextInt(width / 2);
    int from = isAll ? 0 : Math.max(0, search.middle - width / 2);
    int to = isAll ? shop.count : Math.min(shop.count, search.middle + width / 2);
    Costs costs;
    double heat;
    long moves;
    synchronized (this) {
      shared.catchUp();
      System.arraycopy(shared.list, 0, search.list, 0, shop.count);
      System.arraycopy(shared.options, 0, search.options, 0, shop.count);
      costs = shared.costs;
      heat =
          isAll
              ? COOLING.hot() * Math.pow(16, random.nextDouble())
              : COOLING.temperature((pace.done() - rulesEnded) / (1.001 - rulesEnded));
      moves = (long) (MOVES_PER_OPERATION * (to - from) * (isAll ? 4 + Math.min(windows, 200) : 1));
      windows++;
    }
    int[] before = Arrays.copyOfRange(search.list, from, to);
    search.anneal(costs, from, to, MARGIN * units, moves, heat, meter);
    synchronized (this) {
      if (isAll) {
        shared.propose(search.list, search.options, COOLING.hot() * costs.scale);
      } else if (Arrays.equals(before, 0, to - from, shared.list, from, to)) {
        search.takeOutside(shared.list, shared.options, from, to);
        shared.propose(search.list, search.options, TOLERANCE * heat * costs.scale);
      }
    }
    meter.add(3L * shop.count);
  }
}
