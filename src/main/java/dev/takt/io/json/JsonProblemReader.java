package dev.takt.io.json;

import dev.takt.factory.Shift;
import dev.takt.io.ReadOptions;
import dev.takt.io.ReadOptions.Shop;
import dev.takt.io.Source;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Streams a JSON problem file into a builder. An optional key may be null. */
public final class JsonProblemReader {
  private final JsonIn in;
  private final JsonSite site;
  private final ReadOptions options;
  private final ProblemBuilder builder;
  private final Steps<ProblemBuilder> links;

  private JsonProblemReader(
      JsonIn in,
      JsonSite site,
      ReadOptions options,
      ProblemBuilder builder,
      Steps<ProblemBuilder> links) {
    this.links = links;
    this.in = in;
    this.site = site;
    this.options = options;
    this.builder = builder;
  }

  public static void read(Source source, ReadOptions options, ProblemBuilder builder)
      throws IOException {
    options.choose(List.of(""));
    if (options.rows() != null) {
      throw new InputException("a JSON problem has no rows; leave --rows out");
    }
    JsonSite site = new JsonSite(source, options.factory(), builder);
    Steps<ProblemBuilder> links = new Steps<>();
    boolean done;
    try (JsonIn in = new JsonIn(source)) {
      done = new JsonProblemReader(in, site, options, builder, links).readProblem();
    }
    if (!done) {
      try (JsonIn in = new JsonIn(source)) {
        in.begin();
        while (in.nextKey() && !in.key().equals("jobs")) {
          in.skip();
        }
        new JsonJobs(in, site, builder, options.shop() == Shop.OPEN).read();
      }
    }
    links.applyTo(builder);
  }

  public static void requireShop(Problem problem, ReadOptions options) {
    String shape = problem.shape().toString();
    String shop = shape.substring(0, shape.indexOf('|'));
    boolean free = shop.contains("O") || shop.contains("X");
    if ((options.shop() == Shop.FLOW && (free || shop.contains("J")))
        || (options.shop() == Shop.JOB && free)) {
      throw new InputException(
          "the jobs make this " + shape + ", which --shop contradicts; leave --shop out");
    }
  }

  /** Returns false if the jobs precede the stages, and so need a second pass. */
  private boolean readProblem() throws IOException {
    boolean hasStages = false;
    boolean hasJobs = false;
    boolean done = false;
    in.begin();
    while (in.nextKeyExceptNull(
        "name",
        "objective",
        "then",
        "permutation",
        "clock",
        "resources",
        "shifts",
        "holidays",
        "now",
        "materials",
        "links",
        "sameLine")) {
      switch (in.key()) {
        case "format" -> in.requireFormat();
        case "$schema" -> in.name();
        case "name" -> builder.name(in.name());
        case "objective" -> builder.objective(readLevel());
        case "then" -> {
          List<Map<Objective, BigDecimal>> later =
              in.isList() ? in.list(this::readLevel) : List.of(readLevel());
          in.located(() -> builder.laterLevels(later));
        }
        case "sameLine" -> builder.sameLine(in.flag());
        case "links" -> JsonLinks.read(in, links);
        case "permutation" -> builder.permutation(in.flag() && options.allowsPermutation());
        case "clock", "resources", "materials" -> {
          site.load();
          in.skip();
        }
        case "shifts" -> {
          List<Shift> shifts = site.readShifts(in);
          in.located(() -> builder.shifts(shifts));
        }
        case "holidays" -> in.list(() -> site.readHoliday(in)).forEach(builder::holiday);
        case "now" -> {
          Number time = site.point(in, false);
          in.located(() -> builder.now(time));
        }
        case "stages" -> {
          List<JsonStage> stages = in.list(() -> new JsonStage(in, site));
          for (int i = 0; i < stages.size(); i++) {
            stages.get(i).addTo(builder, i, stages.size(), options);
          }
          hasStages = true;
        }
        case "jobs" -> {
          hasJobs = true;
          done = hasStages;
          if (hasStages) {
            new JsonJobs(in, site, builder, options.shop() == Shop.OPEN).read();
          } else {
            in.skip();
          }
        }
        default ->
            throw in.unknownKey(
                "format, name, objective, then, permutation, sameLine, clock, shifts, holidays, now, resources, materials, stages, jobs, links");
      }
    }
    in.end();
    if (!hasStages || !hasJobs) {
      throw new InputException(
          "the problem has no \"" + (hasStages ? "jobs" : "stages") + "\"; add that list");
    }
    return done;
  }

  private Map<Objective, BigDecimal> readLevel() throws IOException {
    if (in.isList()) {
      throw in.error(
          "\""
              + in.key()
              + "\" is a list here; give a name, or names with weights in { }, and put later levels under \"then\"");
    }
    String sum =
        !in.isContainer()
            ? in.name()
            : in.map(in::number).entrySet().stream()
                .map(term -> term.getValue().toPlainString() + "*" + term.getKey())
                .collect(Collectors.joining("+"));
    return in.located(() -> Objective.weighted(sum));
  }
}
