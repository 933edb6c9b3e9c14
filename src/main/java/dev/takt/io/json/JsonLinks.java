package dev.takt.io.json;

import dev.takt.factory.Link;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The links of a problem file. They wait until the jobs are there. */
final class JsonLinks {
  private JsonLinks() {}

  static void read(JsonIn in, Steps<ProblemBuilder> steps) throws IOException {
    in.array();
    while (in.nextElement()) {
      steps.add(in.line(), readLink(in), ProblemBuilder::link);
    }
  }

  private static Link readLink(JsonIn in) throws IOException {
    in.object("a link");
    Link.Point from = null;
    Link.Point to = null;
    Link.Type type = Link.Type.END_START;
    Number min = 0;
    Number max = null;
    while (in.nextKeyExceptNull("type", "min", "max")) {
      switch (in.key()) {
        case "from" -> from = readPoint(in);
        case "to" -> to = readPoint(in);
        case "type" -> type = readType(in);
        case "min" -> min = in.number();
        case "max" -> max = in.number();
        default -> throw in.unknownKey("from, to, type, min, max");
      }
    }
    return new Link(
        in.required(from, "the link", "from"), in.required(to, "the link", "to"), type, min, max);
  }

  private static Link.Type readType(JsonIn in) throws IOException {
    String name = in.name();
    return Arrays.stream(Link.Type.values())
        .filter(type -> type.toString().equalsIgnoreCase(name.strip()))
        .findAny()
        .orElseThrow(
            () ->
                in.error(
                    "unknown type of link '"
                        + name
                        + "'; use one of "
                        + List.of(Link.Type.values())));
  }

  /** A job's name stands for the whole job. */
  private static Link.Point readPoint(JsonIn in) throws IOException {
    if (!in.isContainer()) {
      return new Link.Point(in.name(), Link.WHOLE_JOB);
    }
    in.object("\"" + in.key() + "\"");
    String job = null;
    int operation = Link.WHOLE_JOB;
    while (in.nextKeyExceptNull("operation")) {
      if (in.key().equals("job")) {
        job = in.name();
      } else if (!in.key().equals("operation")) {
        throw in.unknownKey("job, operation");
      } else if (in.integer() < 1) {
        throw in.error(
            "the link names operation " + in.integer() + "; a job's operations count from 1");
      } else {
        operation = in.integer() - 1;
      }
    }
    return new Link.Point(in.required(job, "the link's end", "job"), operation);
  }
}
