package dev.takt.auto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Takt;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.search.Method;
import dev.takt.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The manual's tables equal the code. {@code -Dtakt.rewrite} writes them anew. */
class ManualTablesTest {
  @Test
  void thePlans() throws IOException {
    StringBuilder text = new StringBuilder();
    for (Plan plan : Plans.ALL) {
      String also = plan.also().words.isEmpty() ? "" : " Also needed: " + plan.also().words + ".";
      String features =
          plan.features().equals(Features.GENERAL) ? "everything" : words(plan.features().list());
      text.append("### %s\n\nTakes %s.%s\n\n".formatted(plan.name(), features, also));
      text.append("| Runs | Step | Only | Limits | Why |\n|---|---|---|---|---|\n");
      Set<Phase> phases = new LinkedHashSet<>(plan.once());
      phases.addAll(plan.warmStart());
      phases.addAll(plan.repeated());
      for (Phase phase : phases) {
        String runs =
            plan.repeated().contains(phase)
                ? "repeat"
                : !plan.once().contains(phase)
                    ? "warm start only"
                    : plan.warmStart().contains(phase) ? "once, warm start" : "once";
        text.append(
            "| %s | %s | %s | %s | %s |\n"
                .formatted(
                    runs, phase.step().words, phase.when().words, phase.limits(), phase.why()));
      }
      text.append('\n');
    }
    requireEnding("docs/methods/auto.md", "## The plans\n\n", text.toString().strip());
  }

  @Test
  void theMethodsByFeature() throws IOException {
    Map<Features, List<String>> methods = new LinkedHashMap<>();
    for (Method method : Takt.methods()) {
      methods
          .computeIfAbsent(method.handledFeatures(), key -> new ArrayList<>())
          .add(method.name());
    }
    StringBuilder text = new StringBuilder("| Methods | Take | Refuse |\n|---|---|---|");
    methods.forEach(
        (features, names) -> {
          List<Feature> refused =
              Arrays.stream(Feature.values())
                  .filter(feature -> !features.contains(feature))
                  .toList();
          text.append(
              "\n| `%s` | %s | %s |"
                  .formatted(
                      String.join("`, `", names),
                      refused.isEmpty()
                          ? "everything"
                          : refused.size() < 8 ? "all else" : words(features.list()),
                      refused.size() < 8 ? words(refused) : "all else"));
        });
    requireEnding("docs/methods/features.md", "## Methods by feature\n\n", text.toString());
  }

  @Test
  void theLastPlanTakesEverything() {
    Plan last = Plans.ALL.get(Plans.ALL.size() - 1);
    assertThat(last.features().list()).containsExactly(Feature.values());
    assertThat(last.also()).isEqualTo(Plan.Condition.NONE);
  }

  @Test
  void methodsShowsThePlanThatWouldRun() {
    assertThat(
            Command.run(
                    "", new String[] {"methods", "ta001", "--machines", "2", "--no-permutation"})
                .expect(0))
        .contains("auto runs the plan 'hybrid flow shop'", "600 steps a job")
        .doesNotContain("the best heuristic for this shape");
  }

  private static String words(List<Feature> features) {
    return features.stream().map(Feature::toString).collect(Collectors.joining(", "));
  }

  private static void requireEnding(String page, String heading, String table) throws IOException {
    String text = Files.readString(Path.of(page));
    String wanted = text.substring(0, text.indexOf(heading)) + heading + table + "\n";
    if (System.getProperty("takt.rewrite") != null) {
      Files.writeString(Path.of(page), wanted);
    }
    assertThat(Path.of(page)).content(UTF_8).isEqualTo(wanted);
  }
}
