package dev.takt.io;

import dev.takt.io.ReadOptions.Shop;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Streams a JSON problem file into a builder. An optional key may be null. */
final class JsonProblemReader {
  /** Parts of keys that ask for what the model lacks, each with the feature's name. */
  private static final String[][] UNSUPPORTED = {
    {"setup", "setup times"},
    {"changeover", "setup times"},
    {"nowait", "no-wait constraints"},
    {"blocking", "blocking constraints"},
    {"calendar", "calendars and breaks"},
    {"break", "calendars and breaks"},
    {"shift", "calendars and breaks"},
    {"availab", "calendars and breaks"},
    {"downtime", "calendars and breaks"},
    {"unrelated", "unrelated machines"},
    {"durations", "unrelated machines"}
  };

  private static final List<String> OPTIONAL =
      List.of(
          "name",
          "objective",
          "permutation",
          "machines",
          "speeds",
          "release",
          "due",
          "deadline",
          "weight",
          "anyOrder",
          "after",
          "excludes");

  private record StageEntry(
      int line,
      @Nullable String name,
      @Nullable Integer machines,
      @Nullable List<BigDecimal> speeds) {}

  /** Something that a job is told once its name, which may come last, is known. */
  private record Step(int line, Consumer<ProblemBuilder.Job> action) {}

  private final JsonIn in;
  private final ReadOptions options;
  private final ProblemBuilder builder;

  private JsonProblemReader(JsonIn in, ReadOptions options, ProblemBuilder builder) {
    this.in = in;
    this.options = options;
    this.builder = builder;
  }

  static void read(Source source, ReadOptions options, ProblemBuilder builder) throws IOException {
    options.choose(1);
    if (options.rows() != null) {
      throw new InputException("a JSON problem has no rows; leave --rows out");
    }
    try (JsonIn in = new JsonIn(source)) {
      if (new JsonProblemReader(in, options, builder).readProblem()) {
        return;
      }
    }
    try (JsonIn in = new JsonIn(source)) {
      in.begin();
      while (in.nextKey() && !in.key().equals("jobs")) {
        in.skip();
      }
      new JsonProblemReader(in, options, builder).readJobs();
    }
  }

  static void requireShop(Problem problem, ReadOptions options) {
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
    while (nextKey()) {
      switch (in.key()) {
        case "format" -> in.requireFormat();
        case "name" -> builder.name(in.name());
        case "objective" -> {
          String name = in.name();
          at(in.line(), () -> builder.objective(Objective.named(name)));
        }
        case "permutation" -> builder.permutation(in.flag() && options.allowsPermutation());
        case "stages" -> {
          readStages();
          hasStages = true;
        }
        case "jobs" -> {
          hasJobs = true;
          done = hasStages;
          if (hasStages) {
            readJobs();
          } else {
            in.skip();
          }
        }
        default -> throw unknown("format, name, objective, permutation, stages, jobs");
      }
    }
    in.end();
    if (!hasStages || !hasJobs) {
      throw new InputException(
          "the problem has no \"" + (hasStages ? "jobs" : "stages") + "\"; add that list");
    }
    return done;
  }

  private void readStages() throws IOException {
    List<StageEntry> stages = new ArrayList<>();
    in.array();
    while (in.nextElement()) {
      stages.add(readStage());
    }
    for (int i = 0; i < stages.size(); i++) {
      StageEntry stage = stages.get(i);
      List<BigDecimal> speeds = stage.speeds();
      int given = stage.machines() != null ? stage.machines() : speeds == null ? 1 : speeds.size();
      int machines = options.machinesAt(i, stages.size(), given);
      at(
          stage.line(),
          () -> {
            if (speeds == null) {
              builder.stage(stage.name(), machines);
            } else if (machines == speeds.size()) {
              builder.stage(stage.name(), speeds);
            } else {
              throw new InputException(
                  "the stage has "
                      + speeds.size()
                      + " speeds for "
                      + machines
                      + " machines; give one speed per machine");
            }
          });
    }
  }

  private StageEntry readStage() throws IOException {
    in.object("a stage");
    int line = in.line();
    String name = null;
    Integer machines = null;
    List<BigDecimal> speeds = null;
    while (nextKey()) {
      switch (in.key()) {
        case "name" -> name = in.name();
        case "machines" -> machines = in.integer();
        case "speeds" -> {
          in.array();
          speeds = new ArrayList<>();
          while (in.nextElement()) {
            speeds.add(in.number());
          }
        }
        default -> throw unknown("name, machines, speeds");
      }
    }
    return new StageEntry(line, name, machines, speeds);
  }

  private void readJobs() throws IOException {
    in.array();
    while (in.nextElement()) {
      in.object("a job");
      int line = in.line();
      String name = null;
      List<Step> steps = new ArrayList<>();
      while (nextKey()) {
        if (in.key().equals("name")) {
          name = in.name();
        } else if (in.key().equals("operations")) {
          in.array();
          while (in.nextElement()) {
            steps.add(readOperation());
          }
        } else {
          steps.add(new Step(in.line(), readProperty()));
        }
      }
      try {
        ProblemBuilder.Job job = builder.job(name).anyOrder(options.shop() == Shop.OPEN);
        for (Step step : steps) {
          line = step.line();
          step.action().accept(job);
        }
      } catch (InputException e) {
        throw e.at("line " + line);
      }
    }
  }

  private Consumer<ProblemBuilder.Job> readProperty() throws IOException {
    return switch (in.key()) {
      case "release" -> with(in.number(), ProblemBuilder.Job::release);
      case "due" -> with(in.number(), ProblemBuilder.Job::due);
      case "deadline" -> with(in.number(), ProblemBuilder.Job::deadline);
      case "weight" -> with(in.number(), ProblemBuilder.Job::weight);
      case "anyOrder" ->
          with(in.flag() || options.shop() == Shop.OPEN, ProblemBuilder.Job::anyOrder);
      case "after" -> with(in.names(), (job, names) -> names.forEach(job::after));
      case "excludes" -> with(in.names(), (job, names) -> names.forEach(job::excludes));
      default ->
          throw unknown(
              "name, operations, release, due, deadline, weight, anyOrder, after, excludes");
    };
  }

  private Step readOperation() throws IOException {
    in.object("an operation");
    int line = in.line();
    String stage = null;
    BigDecimal duration = null;
    while (nextKey()) {
      switch (in.key()) {
        case "stage" -> stage = in.name();
        case "duration" -> {
          if (in.isContainer()) {
            throw in.error(
                "a duration per machine asks for unrelated machines, which are not supported; give one number, and speeds to the stage");
          }
          duration = in.number();
        }
        default -> throw unknown("stage, duration");
      }
    }
    if (stage == null || duration == null) {
      throw in.error(
          "the operation has no \"" + (stage == null ? "stage" : "duration") + "\"; add it");
    }
    String name = stage;
    return new Step(line, with(duration, (job, time) -> job.operation(name, time)));
  }

  private boolean nextKey() throws IOException {
    while (in.nextKey()) {
      if (!in.isNull() || !OPTIONAL.contains(in.key())) {
        return true;
      }
    }
    return false;
  }

  private InputException unknown(String known) {
    String plain =
        in.key().toLowerCase(Locale.ROOT).replace("-", "").replace("_", "").replace(" ", "");
    for (String[] feature : UNSUPPORTED) {
      if (plain.contains(feature[0])) {
        return in.error(
            "\""
                + in.key()
                + "\" asks for "
                + feature[1]
                + ", which are not supported; remove it to solve the problem without them");
      }
    }
    return in.error("unknown key \"" + in.key() + "\"; the keys here are " + known);
  }

  private static <T> Consumer<ProblemBuilder.Job> with(
      T value, BiConsumer<ProblemBuilder.Job, T> setter) {
    return job -> setter.accept(job, value);
  }

  private static void at(int line, Runnable action) {
    try {
      action.run();
    } catch (InputException e) {
      throw e.at("line " + line);
    }
  }
}
