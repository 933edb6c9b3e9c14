package dev.takt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.research.study.BadAnswer;
import dev.takt.research.study.Contenders;
import dev.takt.research.study.Row.Outcome;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.solver.Trusted;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the package dev.takt, so that the user's class is too. */
class ContendersTest {
  /** Fails in a way that depends on the number of jobs. */
  public static final class Faulty implements Method {
    @Override
    public String name() {
      return "faulty";
    }

    @Override
    public void run(Problem problem, Incumbent incumbent, Budget budget) {
      Schedule schedule =
          switch (problem.jobs()) {
            case 2 -> Schedule.ofOrder(problem, new int[2]);
            case 3 -> Schedule.of(problem, new long[1], new int[1]);
            case 4 -> Schedule.of(problem, new long[4], new int[4]);
            default -> throw new IllegalStateException("it offered an invalid schedule");
          };
      incumbent.offer(schedule, name());
    }
  }

  @Test
  void everyRegisteredMethodIsTrusted() {
    assertThat(Takt.methods())
        .allSatisfy(
            method -> assertThat(Contenders.named(method.name())).isInstanceOf(Trusted.class));
  }

  @Test
  void aUsersClassIsGuardedEvenInOurPackage(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Method.class.getName()), Faulty.class.getName());
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
      Thread.currentThread().setContextClassLoader(loader);
      assertThat(failure("faulty", 2)).isEqualTo(Outcome.WRONG);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, WRONG", "3, WRONG", "4, WRONG", "5, MISSING"})
  void failuresAreToldApartByType(int jobs, Outcome outcome) {
    assertThat(failure(Faulty.class.getName(), jobs)).isEqualTo(outcome);
  }

  private static Outcome failure(String name, int jobs) {
    long[][] durations = new long[jobs][];
    Arrays.fill(durations, new long[] {1});
    Problem problem = Problem.flowShop(durations);
    Method method = Contenders.named(name);
    Incumbent incumbent = new Incumbent(problem, source -> {});
    Budget budget = new Budget(60, 1, 1, 1);
    return assertThrows(BadAnswer.class, () -> method.run(problem, incumbent, budget)).outcome();
  }
}
