package dev.takt.io.text;

import dev.takt.io.ReadOptions;
import dev.takt.io.ReadOptions.Rows;
import dev.takt.problem.ModeBuilder;
import dev.takt.problem.ProblemBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Patterson's layout for projects (.rcp): the counts of activities and resources, the capacities,
 * and for each activity its duration, demands, successor count and successors.
 */
final class ProjectRows implements Layout {
  /** An activity's own figures, from that row. */
  record Work(int row, Number duration, IntArrayList demands) {
    static Work read(Records in, long resources) {
      Work work = new Work(in.row(), in.duration(), new IntArrayList());
      while (work.demands().size() < resources) {
        work.demands().add(in.whole("a demand", 0, Long.MAX_VALUE));
      }
      return work;
    }

    void addTo(ProblemBuilder.Job job, long renewable) {
      addDemands(
          renewable,
          (name, amount) -> job.lastOperation().needs(name, amount),
          (name, amount) -> job.lastOperation().uses(name, amount));
    }

    void addDemands(
        long renewable, BiConsumer<String, Integer> needs, BiConsumer<String, Integer> uses) {
      for (int i = 0; i < demands.size(); i++) {
        if (demands.getInt(i) > 0) {
          (i < renewable ? needs : uses)
              .accept(i < renewable ? "r" + (i + 1) : "n" + (i + 1 - renewable), demands.getInt(i));
        }
      }
    }
  }

  /** An activity's successors, from that row on. */
  record Links(int row, IntArrayList successors) {
    static Links read(Records in, long activities) {
      Links links = new Links(in.row(), new IntArrayList());
      for (int left = in.whole("its successor count", 0, activities); left > 0; left--) {
        links.successors().add(in.wrap().whole("a successor", 1, activities));
      }
      return links;
    }
  }

  private record Activity(Work work, Links links) {}

  @Override
  public int fit(TextRows table, ReadOptions options) {
    if (table.rows() < 2 || table.width(0) != 2 || table.whole(0, 0) < 1 || table.whole(0, 1) < 0) {
      return NO_HEADER;
    }
    long resources = table.whole(0, 1);
    return resources == 0 || table.width(1) == resources
        ? records(table).fit(in -> activity(in, table))
        : 0;
  }

  @Override
  public String read(TextRows table, ReadOptions options, ProblemBuilder builder) {
    long resources = table.whole(0, 1);
    if (resources > 0) {
      addResources(table, 1, resources, resources, builder);
    }
    List<Activity> all = records(table).read(in -> activity(in, table));
    addActivities(
        table,
        all.stream().map(activity -> List.of(activity.work())).toList(),
        resources,
        all.stream().map(Activity::links).toList(),
        options,
        builder);
    return "Patterson layout, one row per activity";
  }

  private static Records records(TextRows table) {
    return new Records(table, table.whole(0, 1) == 0 ? 1 : 2, table.whole(0, 0), "activity");
  }

  private static Activity activity(Records in, TextRows table) {
    return new Activity(Work.read(in, table.whole(0, 1)), Links.read(in, table.whole(0, 0)));
  }

  /** Adds the first resources of a row that has the capacities of all. */
  static void addResources(TextRows table, int row, long first, long all, ProblemBuilder builder) {
    if (table.width(row) != all) {
      throw table.error(
          row,
          "this line has "
              + table.width(row)
              + " capacities for "
              + all
              + " resources; give one for each, or correct the header");
    }
    for (int column = 0; column < first; column++) {
      long capacity = table.whole(row, column);
      if (capacity < 0 || capacity > Integer.MAX_VALUE) {
        throw table.error(
            row,
            table.quoted(row, column)
                + " is no capacity; give a whole number of up to nine digits");
      }
      String name = "r" + (column + 1);
      table.at(row, () -> builder.resource(name, (int) capacity));
    }
  }

  /**
   * Adds a job for each activity, and as many machines, so that only resources limit them. An
   * activity has a list of modes, whose demands beyond the renewable ones are for materials.
   */
  static void addActivities(
      TextRows table,
      List<List<Work>> works,
      long renewable,
      List<Links> links,
      ReadOptions options,
      ProblemBuilder builder) {
    Layout.requireRows(table, Rows.JOBS, options);
    builder.stage("site", options.machinesAt(0, 1, works.size()));
    List<ProblemBuilder.Job> jobs = new ArrayList<>();
    for (List<Work> modes : works) {
      ProblemBuilder.Job job = builder.job(null);
      jobs.add(job);
      if (modes.size() == 1) {
        table.at(
            modes.get(0).row(),
            () -> modes.get(0).addTo(job.operation(0, modes.get(0).duration()), renewable));
      } else {
        job.operationInModes("site");
        modes.forEach(
            work ->
                table.at(
                    work.row(),
                    () -> {
                      ModeBuilder mode = job.lastOperation().mode(work.duration());
                      work.addDemands(renewable, mode::needs, mode::uses);
                    }));
      }
    }
    for (int job = 0; job < links.size(); job++) {
      String name = Integer.toString(job + 1);
      for (int successor : links.get(job).successors()) {
        table.at(links.get(job).row(), () -> jobs.get(successor - 1).after(name));
      }
    }
  }
}
