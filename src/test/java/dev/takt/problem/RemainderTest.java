package dev.takt.problem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Status;
import dev.takt.Takt;
import dev.takt.files.ProblemFileOptions;
import dev.takt.files.ProblemFiles;
import dev.takt.io.json.ProblemJson;
import dev.takt.model.Choices;
import dev.takt.model.Facts;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.testing.RandomFactories;
import dev.takt.testing.RandomFacts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The remainder against the checker, which reads the facts by itself. */
class RemainderTest {
  private static final int SPAN = 12;

  @Property(tries = 150, seed = "1")
  void aSolveProvesWhatTryingEveryStartFinds(@ForAll long seed) {
    Problem problem = draw(seed, 4);
    int[] open = IntStream.range(0, problem.operations()).filter(problem.facts()::isOpen).toArray();
    if (open.length > 3 || problem.hasSkills() || problem.hasSetupNeeds()) {
      return;
    }
    Result result =
        Takt.solve(
            problem, SolveOptions.defaults().threads(1).method(seed % 2 == 0 ? "auto" : "cp-sat"));
    long least = new Trials(problem, open).least(0);
    String label = RandomFactories.text(problem);
    Schedule best = result.schedule().orElse(null);
    assertThat(result.status())
        .as(label)
        .isEqualTo(best == null ? Status.INFEASIBLE : Status.OPTIMAL);
    long value = best == null ? Incumbent.INFINITE : Checker.objective(best);
    assertThat(value).as(label).isLessThanOrEqualTo(least);
    if (best == null || Arrays.stream(open).allMatch(op -> best.start(op) < problem.now() + SPAN)) {
      assertThat(value).as(label).isEqualTo(least);
    }
  }

  @Property(tries = 1500, seed = "2")
  void aScheduleIsValidJustIfItsRemainderIsAndHasTheSameValue(@ForAll long seed) {
    Problem problem = draw(seed, seed % 3 == 0 ? 9 : 5);
    String label = RandomFactories.text(problem);
    Problem rest = problem.remainder().problem();
    Incumbent found = new Incumbent(rest, source -> {});
    Takt.method("local-search").run(rest, found, new Budget(60, 2, 1, seed));
    SplittableRandom random = new SplittableRandom(seed);
    Schedule valid = found.schedule().map(problem.remainder()::whole).orElse(null);
    assertThat(valid == null ? List.of() : Checker.violations(valid)).as(label).isEmpty();
    for (int i = 0; valid != null && i < 40; i++) {
      Schedule whole = changed(valid, random);
      Schedule open = problem.remainder().open(whole);
      List<String> faults = Checker.violations(whole);
      assertThat(faults.isEmpty())
          .as("%s and %s in %s", faults, Checker.violations(open), label)
          .isEqualTo(Checker.violations(open).isEmpty());
      if (faults.isEmpty()) {
        assertThat(problem.value(Checker.objective(whole)))
            .as(label)
            .isEqualByComparingTo(rest.value(Checker.objective(open)));
        assertThat(Arrays.stream(whole.setups()).sum())
            .as(label)
            .isEqualTo(Checker.objective(whole, Objective.TOTAL_SETUP));
        valid = whole;
      }
    }
  }

  @Property(tries = 300, seed = "3")
  void factsAloneAreNeverInfeasible(@ForAll long seed) {
    Problem shop = RandomFactories.plant(seed, 9).firstStep();
    ProblemBuilder builder = shop.toBuilder().now(5);
    SplittableRandom random = new SplittableRandom(seed);
    for (int op = 0; op < shop.operations(); op++) {
      builder.existingOperation(op).began(random.nextInt(6)).remaining(random.nextInt(4)).on(0);
    }
    Problem problem = builder.build();
    assertThat(Takt.solve(problem, SolveOptions.defaults().threads(1)).status())
        .as(RandomFactories.text(problem))
        .isEqualTo(Status.OPTIMAL);
  }

  @Property(tries = 200, seed = "4")
  void filesAndCopiesKeepTheFacts(@ForAll long seed) {
    Problem problem = draw(seed, 12);
    String file = ProblemJson.text(problem);
    Problem read = ProblemFiles.parse(file, ProblemFileOptions.defaults());
    assertThat(file)
        .contains("\"format\": 3")
        .isEqualTo(ProblemJson.text(read))
        .isEqualTo(ProblemJson.text(problem.toBuilder().build()));
  }

  private static Problem draw(long seed, int size) {
    Problem shop =
        seed % 5 < 2
            ? RandomFactories.draw(seed, size, 0, new BitSet())
            : RandomFactories.plant(seed, size);
    return RandomFacts.added(shop.firstStep(), seed);
  }

  private static Schedule changed(Schedule schedule, SplittableRandom random) {
    Problem problem = schedule.problem();
    long[] starts = IntStream.range(0, problem.operations()).mapToLong(schedule::start).toArray();
    int[] machines = IntStream.range(0, starts.length).map(schedule::machine).toArray();
    Choices choices = schedule.choices();
    int op = random.nextInt(starts.length);
    int kind = random.nextInt(8);
    if (!problem.facts().isOpen(op)) {
      return schedule;
    } else if (kind == 0 && problem.hasModes()) {
      choices.mode[op] = random.nextInt(problem.modes(op));
    } else if (kind == 1 && problem.hasSetupNeeds()) {
      choices.setupStart[op] = starts[op] - random.nextInt(6);
    } else if (kind == 2 && problem.isRejectable(problem.job(op))) {
      choices.rejected.flip(problem.job(op));
    } else {
      starts[op] = Math.max(0, starts[op] + random.nextInt(-3, 4));
      machines[op] = kind < 5 ? random.nextInt(problem.machines(problem.stage(op))) : machines[op];
    }
    return Schedule.of(problem, starts, machines, choices);
  }

  /** Every start within the span, machine, mode and rejection of the open operations. */
  private static final class Trials {
    final Problem problem;
    final int[] open;
    final long[] starts;
    final int[] machines;
    final Choices choices;

    Trials(Problem problem, int[] open) {
      this.problem = problem;
      this.open = open;
      Facts facts = problem.facts();
      starts =
          IntStream.range(0, problem.operations())
              .mapToLong(op -> facts.hasBegun(op) ? facts.start(op) : 0)
              .toArray();
      machines =
          IntStream.range(0, starts.length)
              .map(op -> facts.hasBegun(op) ? facts.way(op).machine() : 0)
              .toArray();
      choices = new Choices(problem);
    }

    long least(int depth) {
      if (depth == open.length) {
        Schedule schedule = Schedule.of(problem, starts, machines, choices);
        return Checker.violations(schedule).isEmpty()
            ? Checker.objective(schedule)
            : Incumbent.INFINITE;
      }
      int op = open[depth];
      int job = problem.job(op);
      long least = Incumbent.INFINITE;
      if (choices.rejected.get(job)) {
        return least(depth + 1);
      } else if (problem.isRejectable(job) && (depth == 0 || problem.job(open[depth - 1]) != job)) {
        choices.rejected.set(job);
        least = least(depth + 1);
        choices.rejected.clear(job);
      }
      for (int way = 0; way < problem.modes(op) * problem.machines(problem.stage(op)); way++) {
        machines[op] = way / problem.modes(op);
        if (problem.hasModes()) {
          choices.mode[op] = way % problem.modes(op);
        }
        for (starts[op] = problem.now();
            starts[op] < problem.now() + SPAN && problem.canRun(op, choices.mode(op), machines[op]);
            starts[op]++) {
          least = Math.min(least, least(depth + 1));
        }
      }
      return least;
    }
  }
}
