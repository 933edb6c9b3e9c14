package dev.takt.solver.flowshop.line.exact;

import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.line.Line;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * Writes the levels of a flow time's certificate, as docs/proofs/certificates.md specifies, by
 * making the {@link LineTree} once more at the optimum. Each level must fit in memory whole.
 */
public final class PrefixCertificate {
  private PrefixCertificate() {}

  /**
   * Takes an optimal schedule.
   *
   * @throws CancellationException if the budget ends first
   */
  public static void write(Schedule best, Budget budget, DataOutputStream out) throws IOException {
    Line line = new Line(best.problem());
    Incumbent incumbent = new Incumbent(line.problem, source -> {});
    incumbent.offer(best, LineTree.NAME);
    LineTree.Run run = new LineTree.Run(line, incumbent, budget, 0, 0);
    List<Level.Group> groups = List.of(run.record());
    for (int depth = 0; depth < line.jobs; depth++) {
      Level level = new Level(groups);
      groups = run.expand(level, Long.MAX_VALUE);
      if (level.done < level.groups.size()) {
        throw new CancellationException();
      }
      out.writeInt(groups.size());
      for (Level.Group group : groups) {
        out.writeLong(group.set().toLongArray()[0]);
        out.writeInt(group.covers().length);
        out.write(group.covers());
      }
    }
  }
}
