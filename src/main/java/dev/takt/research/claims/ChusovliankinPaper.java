package dev.takt.research.claims;

import static java.util.stream.Collectors.joining;

import dev.takt.classic.SortingRule;
import dev.takt.report.Figure;
import dev.takt.research.claims.Claim.Verdict;
import dev.takt.research.claims.Rules.Estimate;
import dev.takt.research.study.Sample;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.exact.TinyShop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Chusovliankin and Morozenko (2016): the lexicographic rule against the frontal one. */
final class ChusovliankinPaper extends Paper {
  private static final String KEY = "chusovliankin";
  private static final String FRONTAL = "frontal";
  private static final String LEXICOGRAPHIC = "lexicographic";
  private static final int TIMINGS = 9;
  private static final int WORST_TOLERANCE = 5;

  private final int chunk;

  ChusovliankinPaper() {
    this(1000);
  }

  /** A cell has 10 chunks of this many instances, or 100 in a full run. */
  ChusovliankinPaper(int chunk) {
    super(KEY, "Chusovliankin and Morozenko 2016");
    this.chunk = chunk;
  }

  @Override
  public Findings run(Setting setting) {
    int chunks = setting.full() ? 100 : 10;
    List<SortingExperiment> cells = grid(chunks, setting);
    SortingExperiment all = pool(cells, cell -> true);
    SortingExperiment twoStages = pool(cells, cell -> cell.stages == 2);
    List<Claim> claims = new ArrayList<>(example());
    claims.add(moreJobsThanStages(cells));
    claims.add(
        Rules.signTest(
                "lexicographic beats frontal more often than it loses, over all sizes",
                "in most cases",
                all.wins,
                all.losses,
                all.ties)
            .noting("It is strictly better on " + Estimate.share(all.wins, all.count()) + "."));
    claims.add(
        Rules.mean(
                "mean error of lexicographic on two stages", 1, 0.5, twoStages.lexicographic.sample)
            .noting(
                "The paper says 'about 1%', read here as what rounds to 1%. On two stages the rule"
                    + " forms Johnson's two groups but orders each by its longest operation; the authors'"
                    + " program may have broken these ties differently."));
    claims.add(worst(LEXICOGRAPHIC, 51, all.lexicographic.sample));
    claims.add(worst(FRONTAL, 53, all.frontal.sample));
    claims.add(growth(cells));
    claims.add(hundredJobs(chunks, setting));
    List<Figure> figures = new ArrayList<>(figures(cells, all));
    time(setting, claims, figures);
    return new Findings(KEY, claims, figures);
  }

  private static List<Claim> example() {
    long[] time = {7, 1, 10, 10, 10, 2, 3, 4, 4, 6, 3, 1};
    return List.of(
        Rules.exact(
            "worked example: frontal's order and makespan",
            "4,3,1,2 in 38",
            describe(time, SortingRule.frontal(time, 3))),
        Rules.exact(
            "worked example: lexicographic's order and makespan, and the optimum",
            "3,1,2,4 in 34; optimum 34",
            describe(time, SortingRule.lexicographic(time, 3))
                + "; optimum "
                + new TinyShop(4, 3).optimum(time, Long.MAX_VALUE)));
  }

  private static String describe(long[] time, int[] order) {
    return Arrays.stream(order).mapToObj(job -> String.valueOf(job + 1)).collect(joining(","))
        + " in "
        + FlowShop.makespan(time, 3, order);
  }

  private List<SortingExperiment> grid(int chunks, Setting setting) {
    List<SortingExperiment> cells = new ArrayList<>();
    for (int jobs = 2; jobs <= 9; jobs++) {
      for (int stages = 2; stages <= 12; stages++) {
        cells.add(new SortingExperiment(jobs, stages));
      }
    }
    ChunkedExperiment.run(
        chunks * cells.size(),
        setting,
        index -> {
          SortingExperiment cell = cells.get(index % cells.size());
          return SortingExperiment.solved(
              cell.jobs, cell.stages, chunk, ChunkedExperiment.random(setting, index));
        },
        part ->
            cells.stream()
                .filter(cell -> cell.jobs == part.jobs && cell.stages == part.stages)
                .forEach(cell -> cell.addAll(part)));
    return cells;
  }

  private static SortingExperiment pool(
      List<SortingExperiment> cells, Predicate<SortingExperiment> chosen) {
    SortingExperiment sum = new SortingExperiment(0, 0);
    cells.stream().filter(chosen).forEach(sum::addAll);
    return sum;
  }

  private static Claim moreJobsThanStages(List<SortingExperiment> cells) {
    List<SortingExperiment> tall = cells.stream().filter(cell -> cell.jobs > cell.stages).toList();
    SortingExperiment sum = pool(tall, cell -> true);
    long better =
        tall.stream().filter(c -> c.lexicographic.sample.mean() < c.frontal.sample.mean()).count();
    return Rules.signTest(
            "lexicographic beats frontal when jobs outnumber stages",
            "more accurate",
            sum.wins,
            sum.losses,
            sum.ties)
        .noting(
            "Its mean error is %s against %s, and is the lower one in %d of these %d sizes."
                .formatted(
                    Estimate.of(sum.lexicographic.sample),
                    Estimate.of(sum.frontal.sample),
                    better,
                    tall.size()));
  }

  private static Claim worst(String rule, int published, Sample errors) {
    double excess = errors.max() - published;
    Verdict beyond = excess > 0 ? Verdict.REFUTED : Verdict.INCONCLUSIVE;
    return new Claim(
        "largest error of " + rule + " on 2 to 9 jobs and 2 to 12 stages",
        Rules.percent(published),
        Rules.percent(errors.max()) + " (n = " + Rules.count(errors.count()) + ")",
        Math.abs(excess) <= WORST_TOLERANCE ? Verdict.CONFIRMED : beyond,
        "confirmed within " + WORST_TOLERANCE + " points, refuted above, inconclusive below",
        "The largest of a sample has no interval: it varies with the seed and grows with the"
            + " sample, which is 8,800,000 in the paper. It is no guarantee.");
  }

  private static Claim growth(List<SortingExperiment> cells) {
    int[] steps = new int[2];
    int[] falls = new int[2];
    for (SortingExperiment from : cells) {
      for (SortingExperiment to : cells) {
        if (to.jobs >= from.jobs
            && to.stages >= from.stages
            && to.jobs + to.stages == from.jobs + from.stages + 1) {
          Sample before = from.lexicographic.sample;
          Sample after = to.lexicographic.sample;
          int axis = to.stages - from.stages;
          steps[axis]++;
          falls[axis] += after.mean() + after.margin() < before.mean() - before.margin() ? 1 : 0;
        }
      }
    }
    return Rules.always(
            "lexicographic's mean error grows with each added job or stage",
            "grows with both",
            falls[0] + falls[1],
            steps[0] + steps[1],
            "it falls with %d added jobs and %d added stages".formatted(falls[0], falls[1]))
        .noting(
            "A step between neighbouring sizes fails if the whole 95% interval drops below the"
                + " one before. The paper may mean only the overall trend; see the heat map.");
  }

  private Claim hundredJobs(int chunks, Setting setting) {
    SortingExperiment sum = new SortingExperiment(100, 0);
    ChunkedExperiment.run(
        chunks,
        setting,
        index -> SortingExperiment.large(chunk, ChunkedExperiment.random(setting, -2 - index)),
        sum::addAll);
    return Rules.share(
            "lexicographic beats frontal on 100 jobs and 5 to 10 stages",
            81,
            2,
            sum.wins,
            sum.count())
        .noting(
            "With ties as wins it is "
                + Estimate.share(sum.wins + sum.ties, sum.count())
                + ". Frontal is ascending here, as in the example; the paper allows either"
                + " direction, and leaves the order of equally long stages open.");
  }

  /** Seconds go to a figure only, so that the claims read the same on every run. */
  private void time(Setting setting, List<Claim> claims, List<Figure> figures) {
    int jobs = setting.full() ? 10 * chunk : chunk;
    int stages = 1000;
    long[] time =
        SortingExperiment.draw(new long[jobs * stages], ChunkedExperiment.random(setting, -1));
    List<double[]> pairs = new ArrayList<>();
    ChunkedExperiment.run(
        TIMINGS,
        setting,
        index ->
            new double[] {
              seconds(() -> SortingRule.frontal(time, stages)),
              seconds(() -> SortingRule.lexicographic(time, stages))
            },
        pairs::add);
    long wins = pairs.stream().filter(pair -> pair[0] < pair[1]).count();
    String size = Rules.count(jobs) + " jobs and 1,000 stages";
    claims.add(
        Rules.signTest("frontal is faster than lexicographic", "faster", wins, TIMINGS - wins, 0)
            .noting("Timed in pairs on " + size + "."));
    claims.add(
        Rules.unmeasured(
                "running times of lexicographic and frontal on 10,000 jobs and 1,000 stages",
                "389.7 s and 2.8 s",
                "depends on the authors' program and computer")
            .noting(
                "Their code builds each job's key by repeated string concatenation, which is"
                    + " quadratic in the stages. The HTML report has our times and their ratio."));
    double fast = pairs.stream().mapToDouble(pair -> pair[0]).min().orElseThrow();
    double slow = pairs.stream().mapToDouble(pair -> pair[1]).min().orElseThrow();
    figures.add(
        new Figure.Table(
            "Time to order " + size + ", best of " + TIMINGS,
            List.of("frontal, ms", "lexicographic, ms", "ratio", "published ratio"),
            List.of(
                List.of(
                    Rules.number(1000 * fast),
                    Rules.number(1000 * slow),
                    Rules.number(slow / fast),
                    "about 140"))));
  }

  /** The best of two, so that one pause does not decide a pair. */
  private static double seconds(Runnable task) {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 2; i++) {
      long began = System.nanoTime();
      task.run();
      least = Math.min(least, System.nanoTime() - began);
    }
    return least / 1e9;
  }

  private static List<Figure> figures(List<SortingExperiment> cells, SortingExperiment all) {
    return List.of(
        new Figure.HeatMaps(
            "Mean error of the sorting rules",
            "%",
            List.of(
                panel(FRONTAL, cells, cell -> cell.frontal.sample),
                panel(LEXICOGRAPHIC, cells, cell -> cell.lexicographic.sample))),
        new Figure.Curves(
            "Error distribution of the sorting rules",
            "error, % (rounded up)",
            "instances, %",
            List.of(
                all.frontal.distribution(FRONTAL), all.lexicographic.distribution(LEXICOGRAPHIC))),
        new Figure.Curves(
            "Performance profile of the sorting rules",
            "error at most, %",
            "instances, %",
            List.of(all.frontal.profile(FRONTAL), all.lexicographic.profile(LEXICOGRAPHIC))));
  }

  private static Figure.Panel panel(
      String name, List<SortingExperiment> cells, Function<SortingExperiment, Sample> errors) {
    List<Figure.Tile> tiles = new ArrayList<>();
    for (SortingExperiment cell : cells) {
      Sample sample = errors.apply(cell);
      String detail = Estimate.of(sample) + ", worst " + Rules.percent(sample.max());
      tiles.add(new Figure.Tile(cell.jobs, cell.stages, sample.mean(), false, detail));
    }
    return new Figure.Panel(name, tiles);
  }
}
