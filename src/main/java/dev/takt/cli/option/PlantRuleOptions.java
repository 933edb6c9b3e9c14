package dev.takt.cli.option;

import static dev.takt.cli.option.FactoryRuleOptions.count;
import static dev.takt.cli.option.FactoryRuleOptions.range;
import static dev.takt.cli.option.FactoryRuleOptions.refuse;

import dev.takt.problem.Objective;
import dev.takt.research.study.Generator.Kind;
import dev.takt.research.study.PlantRules;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The part of {@link GeneratorOptions} that draws the rules of format 3. */
final class PlantRuleOptions {
  @Option(
      names = "--modes",
      paramLabel = "N",
      description = "Modes for each operation. The faster ones cost more of a budget.")
  @Nullable Integer modes;

  @Option(
      names = "--people",
      paramLabel = "N",
      description = "Workers with skills. Each stage but an oven needs one skill.")
  @Nullable Integer people;

  @Option(names = "--skills", paramLabel = "N", description = "Their skills (default: 3).")
  @Nullable Integer skills;

  @Option(
      names = "--setters",
      paramLabel = "N",
      description = "Let each setup need one of N setters.")
  @Nullable Integer setters;

  @Option(
      names = "--materials",
      paramLabel = "N",
      description = "Let each job use one of N materials, which come in deliveries.")
  @Nullable Integer materials;

  @Option(
      names = "--batch",
      paramLabel = "SIZE",
      description = "Make the middle stage's machines ovens of this size.")
  @Nullable Integer batch;

  @Option(
      names = "--links",
      paramLabel = "N",
      description = "Up to N time lags between jobs, some with a maximum.")
  @Nullable Integer links;

  @Option(names = "--lots", paramLabel = "N", description = "Move each job on in N transfer lots.")
  @Nullable Integer lots;

  @Option(
      names = "--side-by-side",
      description = "Let each job's first two operations run side by side.")
  boolean sideBySide;

  @Option(
      names = "--same-line",
      description = "Keep each job on one line of machines. A flow shop is then a distributed one.")
  boolean sameLine;

  @Option(
      names = "--reject-costs",
      paramLabel = "LO..HI",
      description = "The range of what it costs to reject a job.")
  @Nullable String rejectCosts;

  @Option(
      names = "--early-weights",
      paramLabel = "LO..HI",
      description = "The range of the weights of earliness.")
  @Nullable String earlyWeights;

  boolean isUsed() {
    return sideBySide
        || sameLine
        || Stream.<@Nullable Object>of(
                modes,
                people,
                skills,
                setters,
                materials,
                batch,
                links,
                lots,
                rejectCosts,
                earlyWeights)
            .anyMatch(Objects::nonNull);
  }

  /** The objective if none is named: one that counts all that is drawn. */
  Map<Objective, BigDecimal> usualObjective(boolean dated) {
    return Objective.weighted(
        (dated || earlyWeights != null ? "total-tardiness" : "makespan")
            + (earlyWeights == null ? "" : "+total-earliness")
            + (rejectCosts == null ? "" : "+rejections"));
  }

  PlantRules rules(Kind kind, boolean hasSetups) {
    refuse(skills != null && people == null, "--skills needs people; add --people N");
    refuse(setters != null && !hasSetups, "--setters needs setups; add --families N");
    refuse(
        (lots != null || sideBySide) && (kind == Kind.OPEN || kind.isOneStage()),
        "the shape "
            + kind
            + " has no operations that follow each other; leave --lots and --side-by-side out");
    return new PlantRules(
        count("--modes", modes, 100),
        count("--people", people, 5000),
        skills == null ? 3 : count("--skills", skills, 1000),
        count("--setters", setters, 10_000),
        count("--materials", materials, 5000),
        count("--batch", batch, 1_000_000),
        count("--links", links, 1_000_000),
        count("--lots", lots, 10_000),
        sideBySide,
        sameLine,
        range("--reject-costs", rejectCosts),
        range("--early-weights", earlyWeights));
  }
}
