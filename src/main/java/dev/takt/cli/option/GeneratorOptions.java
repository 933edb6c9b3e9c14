package dev.takt.cli.option;

import dev.takt.io.ReadOptions;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.research.study.Generator;
import dev.takt.research.study.Generator.Correlation;
import dev.takt.research.study.Generator.DueDates;
import dev.takt.research.study.Generator.Kind;
import dev.takt.research.study.Uniform;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The distribution of random problems: a mixin for every command that generates them. */
public final class GeneratorOptions {
  @Option(
      names = "--shape",
      paramLabel = "SHAPE",
      description = "flow (default), hybrid, job, flexible, open, parallel, task-graph or in-tree.")
  @Nullable Kind shape;

  @Option(
      names = "--durations",
      paramLabel = "LO..HI",
      description =
          "The range of durations (default: 1..99; in worst-case 1..50, or the problem's).")
  @Nullable String durations;

  @Option(
      names = "--correlation",
      paramLabel = "KIND",
      description = "Which durations are alike: none (default), job, machine or mixed.")
  @Nullable Correlation correlation;

  @Option(
      names = "--speeds",
      paramLabel = "S",
      split = ",",
      description = "The speeds of each stage's machines, as in 1,1,2.5.")
  List<BigDecimal> speeds = new ArrayList<>();

  @Option(names = "--releases", paramLabel = "LO..HI", description = "The range of releases.")
  @Nullable String releases;

  @Option(
      names = "--tardiness-factor",
      paramLabel = "T",
      description = "How early due dates are, from 0 to 1 (default: 0.6).")
  @Nullable Double tardiness;

  @Option(
      names = "--due-range",
      paramLabel = "R",
      description = "How far due dates spread, from 0 to 2 (default: 0.6).")
  @Nullable Double dueRange;

  @Option(names = "--weights", paramLabel = "LO..HI", description = "The range of weights.")
  @Nullable String weights;

  @Option(
      names = "--predecessors",
      paramLabel = "MEAN",
      description = "Predecessors per task of a task graph (default: 2).")
  @Nullable Double predecessors;

  @Mixin FactoryRuleOptions factory;

  /** Whether any of these options was given. */
  public boolean isUsed() {
    return durations != null || isUsedBeyondDurations();
  }

  public boolean isUsedBeyondDurations() {
    return !speeds.isEmpty()
        || factory.isUsed()
        || Stream.<@Nullable Object>of(
                shape, correlation, releases, tardiness, dueRange, weights, predecessors)
            .anyMatch(Objects::nonNull);
  }

  /** The range that was given, or else that one. */
  public Uniform durations(Uniform usual) {
    return durations == null ? usual : Uniform.parse("--durations", durations);
  }

  public Generator generator(ReadOptions read) {
    return generator(read, new Uniform(1, 99));
  }

  public Generator generator(ReadOptions read, Uniform usualDurations) {
    if (read.shop() != null
        || read.rows() != null
        || read.instance() != null
        || read.relaxPrecedence()
        || !read.sheet().roles().isEmpty()
        || !read.sheet().sheets().isEmpty()
        || read.sheet().layout() != null) {
      throw new InputException(
          "--shop, --rows, --instance, --column, --sheet, --layout and --relax-precedence are for files; describe a generated"
              + " problem with --shape");
    }
    if (!speeds.isEmpty() && !read.machines().isEmpty()) {
      throw new InputException("--speeds and --machines both give the machines; leave one out");
    }
    if (predecessors != null && shape != Kind.TASK_GRAPH) {
      throw new InputException("--predecessors is for task graphs; add --shape task-graph");
    }
    boolean dated = tardiness != null || dueRange != null;
    Map<Objective, BigDecimal> objective =
        Objects.requireNonNullElse(read.objective(), factory.plant.usualObjective(dated));
    dated |=
        Stream.concat(objective.keySet().stream(), read.terms().stream())
            .anyMatch(Objective::usesDueDates);
    Kind kind = Objects.requireNonNullElse(shape, Kind.FLOW);
    Uniform range = durations(usualDurations);
    DueDates dueDates =
        new DueDates(
            within("--tardiness-factor", tardiness, 0.6, 1),
            within("--due-range", dueRange, 0.6, 2));
    return new Generator(
        kind,
        range,
        Objects.requireNonNullElse(correlation, Correlation.NONE),
        read.machines(),
        speeds,
        objective,
        !read.noPermutation(),
        releases == null ? null : Uniform.parse("--releases", releases),
        dated ? dueDates : null,
        weights == null ? null : Uniform.parse("--weights", weights),
        within("--predecessors", predecessors, 2, 1000),
        factory.rules(kind, range, speeds, read.factory()));
  }

  private static double within(String option, @Nullable Double value, double usual, int most) {
    if (value != null && !(value >= 0 && value <= most)) {
      throw new InputException(option + " is " + value + "; give a number from 0 to " + most);
    }
    return value == null ? usual : value;
  }
}
