package dev.takt.problem;

import dev.takt.factory.Link;
import dev.takt.model.Draft;
import dev.takt.store.Ratio;
import dev.takt.store.Resolution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Validates a link against the operations that a draft has so far. */
final class LinkChecks {
  private final Draft draft;

  /** By job: the stages of its operations, among the draft's first {@link #seen}. */
  private final List<IntArrayList> routes = new ArrayList<>();

  private int seen;

  LinkChecks(Draft draft) {
    this.draft = draft;
  }

  /** The link with its times rounded. */
  Link checked(Link link, Resolution resolution) {
    String place =
        "the link from job '%s' to job '%s'".formatted(link.from().job(), link.to().job());
    int from = stage(link.from(), link.type(), place);
    int to = stage(link.to(), link.type(), place);
    Ratio min = Inputs.exact(link.min(), place, "min");
    min =
        Ratio.of(
            min.top < 0 ? Ratio.of(resolution.down(min.negated())).negated() : resolution.up(min));
    Ratio max =
        link.max() == null
            ? null
            : Ratio.of(resolution.down(Inputs.exact(link.max(), place, "max")));
    if (link.type().isTimed()) {
      if (max != null && max.isBelow(min)) {
        boolean isRounded =
            Objects.requireNonNull(link.max()).doubleValue() >= link.min().doubleValue();
        throw new InputException(
            isRounded
                ? place
                    + " has no multiple of the resolution between its min and its max; use a finer one"
                : place + " has the min " + min + " above its max " + max + "; correct one");
      }
    } else if (min.top != 0 || max != null) {
      throw new InputException(
          place + " is of the type " + link.type() + ", which has no min or max; leave them out");
    } else if (from != to) {
      throw new InputException(
          "%s is of the type %s, but its operations are at the stages '%s' and '%s'; name two of one stage, or use sameLine"
              .formatted(place, link.type(), draft.stageNames.get(from), draft.stageNames.get(to)));
    }
    return new Link(link.from(), link.to(), link.type(), min, max);
  }

  private int stage(Link.Point point, Link.Type type, String place) {
    int job = draft.jobNames.indexOf(point.job());
    if (job < 0) {
      throw new InputException(
          place + " names the unknown job '" + point.job() + "'; correct the name or add that job");
    }
    while (routes.size() < draft.jobNames.size()) {
      routes.add(new IntArrayList());
    }
    for (; seen < draft.operationJob.size(); seen++) {
      routes.get(draft.operationJob.getInt(seen)).add(draft.operationStage.getInt(seen));
    }
    IntArrayList route = routes.get(job);
    if (route.isEmpty()) {
      throw new InputException(
          "job '" + point.job() + "' has no operations; give it one or remove it");
    } else if (point.operation() < Link.WHOLE_JOB || point.operation() >= route.size()) {
      throw new InputException(
          "%s names operation %d of job '%s'; use 1 to %d"
              .formatted(place, point.operation() + 1L, point.job(), route.size()));
    } else if (point.operation() == Link.WHOLE_JOB && !type.isTimed() && route.size() > 1) {
      throw new InputException(
          "%s is of the type %s, but job '%s' has several operations; name one"
              .formatted(place, type, point.job()));
    }
    return route.getInt(Math.max(0, point.operation()));
  }
}
