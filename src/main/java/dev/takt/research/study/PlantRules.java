package dev.takt.research.study;

import dev.takt.factory.Link;
import dev.takt.factory.Shift;
import dev.takt.problem.OperationBuilder;
import dev.takt.problem.ProblemBuilder;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.Serializable;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rules of format 3 in random problems. A count of 0 or a null range leaves a rule out. No rule
 * makes a problem infeasible by itself.
 *
 * @param modes each after the first is faster, and costs more of a budget that suffices for the
 *     middle ones
 * @param people each has about half of the skills; with several shifts they are spread over them
 * @param materials a fifth of each is in stock, and the rest comes in four deliveries
 * @param batch the room of the ovens at the middle stage, where sizes are 1 to half of that
 * @param links from end to start between jobs, each with a least lag and some with a most; one that
 *     would touch such a pair is left out
 */
public record PlantRules(
    int modes,
    int people,
    int skills,
    int setters,
    int materials,
    int batch,
    int links,
    int lots,
    boolean sideBySide,
    boolean sameLine,
    @Nullable Uniform rejectCosts,
    @Nullable Uniform earlyWeights)
    implements Serializable {
  /** No such rules. */
  public static final PlantRules NONE =
      new PlantRules(0, 0, 0, 0, 0, 0, 0, 0, false, false, null, null);

  private static final String BUDGET = "budget";
  private static final int DELIVERIES = 4;

  /** Adds what operations refer to. */
  void addSite(
      ProblemBuilder builder, int stages, long operations, List<Shift> shifts, Random random) {
    builder.sameLine(sameLine);
    if (modes > 1) {
      builder.material(BUDGET, operations * (modes - 1) / 2);
    }
    IntStream.rangeClosed(1, materials)
        .forEach(material -> builder.material("material " + material, 0));
    for (int person = 0; person < people; person++) {
      builder.resource(worker(person), 1);
      if (shifts.size() > 1 && people >= skills * shifts.size()) {
        builder.resourceHours(
            worker(person), List.of(shifts.get(person / skills % shifts.size())), List.of());
      }
    }
    for (int skill = 0; people > 0 && skill < skills; skill++) {
      int own = skill;
      builder.skill(
          "skill " + (skill + 1),
          IntStream.range(0, people)
              .filter(
                  person ->
                      person % skills == own || person == own % people || random.nextBoolean())
              .mapToObj(PlantRules::worker)
              .toList());
    }
    if (setters > 0) {
      builder.resource("setter", setters);
      IntStream.range(0, stages)
          .forEach(stage -> builder.existingStage(stage).setupNeeds("setter", 1));
    }
    if (batch > 0) {
      builder.existingStage(stages / 2).batch(batch);
    }
  }

  /**
   * Adds an operation in its modes, with these times by machine or, if there are none, that
   * duration.
   */
  void addModes(ProblemBuilder.Job job, int stage, int duration, Map<String, Integer> times) {
    OperationBuilder operation = job.operationInModes(String.valueOf(stage + 1)).lastOperation();
    for (int mode = 0; mode < modes; mode++) {
      double share = 1 - 0.5 * mode / (modes - 1);
      Map<String, Long> shorter = new LinkedHashMap<>();
      times.forEach((machine, time) -> shorter.put(machine, (long) Math.ceil(share * time)));
      (times.isEmpty()
              ? operation.mode((long) Math.ceil(share * duration))
              : operation.modeOn(shorter))
          .uses(BUDGET, mode);
    }
  }

  /**
   * Gives the job's last operation its rules.
   *
   * @param route the stages of the job's operations so far
   * @param used by material, which this adds to
   */
  void addRules(ProblemBuilder.Job job, IntList route, int stages, long[] used, Random random) {
    int place = route.size() - 1;
    IntPredicate isOven = at -> batch > 0 && at >= 0 && route.getInt(at) == stages / 2;
    if (isOven.test(place)) {
      job.lastOperation().size(new Uniform(1, Math.max(1, batch / 2)).draw(random));
    } else if (people > 0) {
      job.lastOperation().needs("skill " + (1 + route.getInt(place) % skills), 1);
    }
    if (materials > 0 && place == 0) {
      int material = random.nextInt(materials);
      int amount = new Uniform(1, 20).draw(random);
      job.lastOperation().uses("material " + (material + 1), amount);
      used[material] += amount;
    }
    if (sideBySide && (place == 1 || place == 2)) {
      job.lastOperation().follows(place == 1 ? new int[0] : new int[] {0, 1});
    } else if (lots > 1 && place > 0 && !isOven.test(place) && !isOven.test(place - 1)) {
      job.lastOperation().lots(lots);
    }
  }

  /** Adds the costs, the deliveries and the links, once the jobs are there. */
  void finish(
      ProblemBuilder builder,
      ProblemBuilder.Job[] jobs,
      long[] used,
      DoubleUnaryOperator dateAtShare,
      Uniform lags,
      Random random) {
    for (ProblemBuilder.Job job : jobs) {
      Optional.ofNullable(rejectCosts).ifPresent(range -> job.rejectCost(range.draw(random)));
      Optional.ofNullable(earlyWeights).ifPresent(range -> job.earlyWeight(range.draw(random)));
    }
    for (int material = 0; material < materials; material++) {
      for (int part = 0; part <= DELIVERIES; part++) {
        builder.delivery(
            "material " + (material + 1),
            Math.round(dateAtShare.applyAsDouble(0.9 * part / (DELIVERIES + 1))),
            used[material] / (DELIVERIES + 1) + 1);
      }
    }
    BitSet linked = new BitSet();
    BitSet paired = new BitSet();
    for (int i = 0; i < links && jobs.length > 1; i++) {
      int from = random.nextInt(jobs.length - 1);
      int to = new Uniform(from + 1, jobs.length - 1).draw(random);
      long least = lags.draw(random);
      // A pair that no other link touches can always run back to back.
      Long most =
          linked.get(from) || linked.get(to) ? null : Long.valueOf(least + 2L * lags.high());
      if (!paired.get(from) && !paired.get(to)) {
        builder.link(
            new Link(whole(from), whole(to), Link.Type.END_START, least, i % 2 == 0 ? most : null));
        for (int job : new int[] {from, to}) {
          linked.set(job);
          paired.set(job, most != null && i % 2 == 0);
        }
      }
    }
  }

  private static Link.Point whole(int job) {
    return new Link.Point(String.valueOf(job + 1), Link.WHOLE_JOB);
  }

  private static String worker(int person) {
    return "worker " + (person + 1);
  }
}
