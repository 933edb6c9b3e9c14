package dev.takt.cli.option;

import dev.takt.io.FactoryOptions;
import dev.takt.problem.InputException;
import dev.takt.research.study.FactoryRules;
import dev.takt.research.study.Generator.Kind;
import dev.takt.research.study.Uniform;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The part of {@link GeneratorOptions} that draws a factory's rules. */
final class FactoryRuleOptions {
  @Option(
      names = "--machine-choices",
      paramLabel = "LO..HI",
      description = "How many machines of its stage can run an operation, each in its own time.")
  @Nullable String choices;

  @Option(
      names = "--families",
      paramLabel = "N",
      description = "Put each job in one of N families, with setups between them.")
  @Nullable Integer families;

  @Option(
      names = "--setups",
      paramLabel = "LO..HI",
      description = "The range of setups (default with --families: 5..30).")
  @Nullable String setups;

  @Option(
      names = "--shifts",
      paramLabel = "1|2|3",
      description = "Shifts of eight hours each weekday, from 06:00. Times are then minutes.")
  @Nullable Integer shifts;

  @Option(names = "--breaks", paramLabel = "N", description = "Breaks on each machine.")
  @Nullable Integer breaks;

  @Option(
      names = "--break-lengths",
      paramLabel = "LO..HI",
      description = "The range of their lengths (default: that of the durations).")
  @Nullable String breakLengths;

  @Option(
      names = "--min-waits",
      paramLabel = "LO..HI",
      description = "The range of least waits between a job's operations.")
  @Nullable String minWaits;

  @Option(
      names = "--max-waits",
      paramLabel = "LO..HI",
      description = "The range of how much longer than the least a job may wait.")
  @Nullable String maxWaits;

  @Option(
      names = "--crews",
      paramLabel = "N",
      description = "Let each operation need a worker from one of N crews.")
  @Nullable Integer crews;

  @Option(
      names = "--crew-size",
      paramLabel = "N",
      description = "Workers in a crew (default: three in all for four machines).")
  @Nullable Integer crewSize;

  @Mixin PlantRuleOptions plant = new PlantRuleOptions();

  boolean isUsed() {
    return plant.isUsed()
        || Stream.<@Nullable Object>of(
                choices,
                families,
                setups,
                shifts,
                breaks,
                breakLengths,
                minWaits,
                maxWaits,
                crews,
                crewSize)
            .anyMatch(Objects::nonNull);
  }

  FactoryRules rules(
      Kind kind, Uniform durations, List<BigDecimal> speeds, FactoryOptions options) {
    Uniform listed =
        range("--machine-choices", choices == null && kind == Kind.FLEXIBLE ? "1..3" : choices);
    boolean waits = minWaits != null || maxWaits != null;
    refuse(
        listed != null && listed.low() == 0,
        "--machine-choices is '" + choices + "'; give numbers from 1, as in 1..3");
    refuse(
        listed != null && !speeds.isEmpty(),
        "--speeds does not apply to machines with their own times; use --machines");
    refuse(breakLengths != null && breaks == null, "--break-lengths needs breaks; add --breaks N");
    refuse(crewSize != null && crews == null, "--crew-size needs crews; add --crews N");
    refuse(
        waits && options.noWait(),
        "--no-wait leaves no room for --min-waits or --max-waits; leave one out");
    refuse(
        waits && (kind == Kind.OPEN || kind.isOneStage()),
        "the shape "
            + kind
            + " has no operations that follow each other, so no waits; choose another --shape");
    refuse(
        options.pauses() && shifts == null && breaks == null,
        "--pauses needs something to pause for; add --shifts or --breaks");
    FactoryRules rules =
        new FactoryRules(
            listed,
            count("--families", families, 2000),
            range("--setups", setups == null && families != null ? "5..30" : setups),
            count("--shifts", shifts, 3),
            count("--breaks", breaks, 10_000),
            Objects.requireNonNullElse(range("--break-lengths", breakLengths), durations),
            range("--min-waits", minWaits),
            range("--max-waits", maxWaits),
            count("--crews", crews, 10_000),
            count("--crew-size", crewSize, 1_000_000),
            plant.rules(kind, setups != null || families != null),
            options);
    rules.requireFit(
        durations.high()
            / speeds.stream()
                .mapToDouble(BigDecimal::doubleValue)
                .filter(speed -> speed > 0)
                .max()
                .orElse(1));
    return rules;
  }

  static @Nullable Uniform range(String option, @Nullable String text) {
    return text == null ? null : Uniform.parse(option, text);
  }

  static int count(String option, @Nullable Integer value, int most) {
    refuse(
        value != null && (value < 1 || value > most),
        option + " is " + value + "; give a number from 1 to " + most);
    return value == null ? 0 : value;
  }

  static void refuse(boolean faulty, String message) {
    if (faulty) {
      throw new InputException(message);
    }
  }
}
