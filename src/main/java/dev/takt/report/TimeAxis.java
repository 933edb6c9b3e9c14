package dev.takt.report;

import dev.takt.factory.Clock;
import dev.takt.problem.Problem;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The chart's time axis, in numbers or dates. Places are shares of its width, so zooming only
 * widens it. axis.js chooses the ticks of a zoomed chart.
 */
final class TimeAxis {
  /** The width of a {@link #openStrip strip}, in its own units. */
  private static final int GRAIN = 1_000_000;

  private static final int DAY = 86_400;
  private static final int MOST_DATES = 10;

  /** Steps between dates, in seconds and then in months. */
  private static final int[] SECONDS = {
    1, 5, 15, 30, 60, 300, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, DAY, 2 * DAY, 7 * DAY,
    14 * DAY
  };

  private static final int[] MONTHS = {1, 2, 3, 6, 12, 24, 60, 120, 600, 1200, 12_000};

  /** Weeks are counted from here. */
  private static final LocalDateTime MONDAY = LocalDateTime.of(1970, 1, 5, 0, 0);

  private record Tick(double share, String label, String below) {}

  /** The time at the right edge, in the user's unit. */
  final double span;

  /** That of the labels. */
  final int height;

  /** Null if the axis shows numbers. */
  final @Nullable Clock clock;

  private final Problem problem;
  private final List<Tick> ticks = new ArrayList<>();

  TimeAxis(Problem problem, long end) {
    this.problem = problem;
    double last = problem.time(end).doubleValue();
    double padded = last > 0 ? last * 1.01 : 1;
    clock = problem.clock().filter(given -> given.date(padded).isPresent()).orElse(null);
    height = clock == null ? 24 : 38;
    if (clock == null) {
      Axis axis = Axis.covering(0, last, 10);
      span = axis.ticks().get(axis.ticks().size() - 1).doubleValue();
      for (int i = 0; i < axis.ticks().size(); i++) {
        ticks.add(new Tick(axis.shareOfTick(i), axis.labelOfTick(i), ""));
      }
    } else {
      span = padded;
      addDates(clock.start(), span * (double) clock.unit().seconds());
    }
  }

  /** Where a time lies, from 0 to 1. */
  double share(long time) {
    return Math.max(0, Math.min(1, problem.time(time).doubleValue() / span));
  }

  /** Where a time lies in a strip. */
  long grain(long time) {
    return Math.round(GRAIN * share(time));
  }

  /** Opens a drawing that stretches with the axis, because a path takes no percentages. */
  static Markup openStrip(int y, int height, int units, Markup out) {
    return out.open(
        "svg y width=100% height viewBox preserveAspectRatio=none",
        y, height, "0 0 " + GRAIN + " " + units);
  }

  static String percent(double share) {
    return String.format(Locale.ROOT, "%.4f%%", 100 * share);
  }

  void drawLabels(Markup out) {
    out.open("g id=axis fill", Palette.MUTED);
    for (Tick tick : ticks) {
      String x = percent(tick.share);
      String anchor = tick.share < 0.01 ? "start" : tick.share > 0.98 ? "end" : "middle";
      out.empty("line x1 x2 y1 y2 stroke", x, x, height - 5, height, Palette.MUTED);
      out.element("text x y=14 text-anchor", tick.label, x, anchor);
      if (!tick.below.isEmpty()) {
        out.element("text x y=28 text-anchor", tick.below, x, anchor);
      }
    }
    out.close();
  }

  void drawGrid(int bottom, Markup out) {
    out.open("g id=grid stroke", Palette.GRID);
    ticks.forEach(
        tick -> out.empty("line x1 x2 y2", percent(tick.share), percent(tick.share), bottom));
    out.close();
  }

  private void addDates(LocalDateTime start, double seconds) {
    double rough = seconds / MOST_DATES;
    int step = Arrays.stream(SECONDS).filter(each -> each >= rough).findFirst().orElse(0);
    int months =
        Arrays.stream(MONTHS).filter(each -> 30.5 * DAY * each >= rough).findFirst().orElse(12_000);
    LocalDateTime date =
        step > 0
            ? MONDAY.plusSeconds(
                Math.floorDiv(ChronoUnit.SECONDS.between(MONDAY, start), step) * step)
            : LocalDateTime.of(0, 1, 1, 0, 0)
                .plusMonths((12L * start.getYear() + start.getMonthValue() - 1) / months * months);
    while (true) {
      double share = (double) ChronoUnit.MILLIS.between(start, date) / 1000 / seconds;
      if (share > 1) {
        return;
      } else if (share >= 0) {
        String below =
            Words.weekday(date) + (step > 0 && step < DAY ? " " + date.toLocalTime() : "");
        ticks.add(new Tick(share, date.toLocalDate().toString(), below));
      }
      date = step > 0 ? date.plusSeconds(step) : date.plusMonths(months);
    }
  }
}
