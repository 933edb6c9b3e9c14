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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's tables equal the code. {@code -Dtakt.rewrite} writes them anew. */
class ManualTablesTest {
  private static final Set<Step> OPENINGS =
      Set.of(
          Step.SMALL_SEARCH,
          Step.DISPATCH,
          Step.LONE_JOBS,
          Step.ENERGETIC_BOUND,
          Step.LIST_RULES,
          Step.FLOW_SHOP_OPENING);

  @Test
  void thePlans() throws IOException {
    StringBuilder text =
        new StringBuilder("| Plan | Also needs | Its main steps |\n|---|---|---|\n");
    for (Plan plan : Plans.ALL) {
      String steps =
          Stream.concat(plan.once().stream(), plan.repeated().stream())
              .map(Phase::step)
              .filter(step -> !OPENINGS.contains(step))
              .distinct()
              .map(step -> step.words)
              .collect(Collectors.joining("; "));
      text.append("| %s | %s | %s |\n".formatted(plan.name(), plan.also().words, steps));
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
    StringBuilder text =
        new StringBuilder("All take due-dates and weights.\n\n| Methods | Also take |\n|---|---|");
    methods.forEach(
        (features, names) -> {
          assertThat(features.list()).contains(Feature.DUE_DATES, Feature.WEIGHTS);
          String taken =
              features.equals(Features.GENERAL)
                  ? "everything"
                  : words(features.without(Feature.DUE_DATES).without(Feature.WEIGHTS).list());
          text.append("\n| `%s` | %s |".formatted(String.join("`, `", names), taken));
        });
    requireEnding("docs/methods/features.md", "## Methods by feature\n\n", text.toString());
  }

  @Test
  void theLastPlanTakesEverything() {
    Plan last = Plans.ALL.get(Plans.ALL.size() - 1);
    assertThat(last.features()).isEqualTo(Features.GENERAL);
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
