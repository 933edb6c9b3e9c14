package dev.takt.solver.prover.rules;

import java.util.Arrays;
import java.util.List;

/**
 * The order of each two tasks on a machine, as a variable: 1 if both are present and the one of
 * lower index comes first. The later starts at least a gap after the earlier has left. This states
 * setups and blocking, and lets cycles through greatest waits be seen at once. A changed task costs
 * O(n), and a call O(n²) where setups break the triangle inequality.
 */
public final class Sequencing extends Rule {
  private final List<Task> tasks;
  private final int count;
  private final int[] start;
  private final int[] leave;
  private final long[] leaveOffset;
  private final int[] presence;
  private final int[][] order;
  private final SetupGaps gaps;
  private final int[] byRank;

  /** Takes the variable for each two tasks, at the greater index and then the lesser. */
  public Sequencing(List<Task> tasks, int[][] order, SetupGaps gaps) {
    super(false);
    this.tasks = tasks;
    this.order = order;
    this.gaps = gaps;
    count = tasks.size();
    start = tasks.stream().mapToInt(Task::start).toArray();
    leave = tasks.stream().mapToInt(task -> task.end().variable()).toArray();
    leaveOffset = tasks.stream().mapToLong(task -> task.end().offset()).toArray();
    presence = tasks.stream().mapToInt(Task::presence).toArray();
    byRank = new int[count];
  }

  @Override
  void watch(Network network) {
    network.watch(tasks);
    for (int task = 0; task < count; task++) {
      for (int variable : order[task]) {
        network.watch(variable, task);
      }
    }
  }

  @Override
  boolean propagate(Domains domains) {
    long changed = touched;
    touched = 0;
    for (int i = 0; i < count; i++) {
      if ((changed >>> i & 1) == 1) {
        if (!domains.raise(2 * start[i], gaps.least[count][i])) {
          return false;
        }
        for (int j = 0; j < count; j++) {
          if (j != i && !pair(domains, Math.min(i, j), Math.max(i, j))) {
            return false;
          }
        }
      }
    }
    return gaps.isTriangular || joinNeighbours(domains);
  }

  private boolean pair(Domains domains, int i, int j) {
    int first = order[j][i];
    if (domains.isAbsent(presence[i]) || domains.isAbsent(presence[j])) {
      return domains.raise(2 * first + 1, 0);
    } else if (domains.least(first) > 0) {
      return require(domains, i) && require(domains, j) && precede(domains, i, j, gaps.least[i][j]);
    } else if (!domains.isPresent(presence[i]) || !domains.isPresent(presence[j])) {
      return fits(domains, i, j) || domains.raise(2 * first + 1, 0);
    } else if (domains.most(first) == 0 || !fits(domains, i, j)) {
      return domains.raise(2 * first + 1, 0) && precede(domains, j, i, gaps.least[j][i]);
    }
    return fits(domains, j, i) || domains.raise(2 * first, 1);
  }

  private boolean require(Domains domains, int task) {
    return presence[task] == Task.ALWAYS || domains.raise(2 * presence[task], 1);
  }

  private boolean fits(Domains domains, int i, int j) {
    return domains.least(leave[i]) + leaveOffset[i] + gaps.least[i][j] <= domains.most(start[j]);
  }

  private boolean precede(Domains domains, int i, int j, long gap) {
    return domains.push(2 * leave[i], 2 * start[j], leaveOffset[i] + gap)
        && domains.push(2 * start[j] + 1, 2 * leave[i] + 1, leaveOffset[i] + gap);
  }

  /** Tasks whose places are known, and next to each other, need their whole setup. */
  private boolean joinNeighbours(Domains domains) {
    Arrays.fill(byRank, -1);
    for (int task = 0; task < count; task++) {
      int rank = rank(domains, task);
      if (rank >= 0) {
        byRank[rank] = task;
      }
    }
    for (int rank = 1; rank < count; rank++) {
      int i = byRank[rank - 1];
      int j = byRank[rank];
      if (i >= 0 && j >= 0 && !precede(domains, i, j, gaps.direct[i][j])) {
        return false;
      }
    }
    return byRank[0] < 0 || domains.raise(2 * start[byRank[0]], gaps.direct[count][byRank[0]]);
  }

  /** The number of tasks before a present one, or −1 if that is not known yet. */
  private int rank(Domains domains, int task) {
    int rank = domains.isPresent(presence[task]) ? 0 : -1;
    for (int other = 0; rank >= 0 && other < count; other++) {
      if (other != task && !domains.isAbsent(presence[other])) {
        int first = order[Math.max(task, other)][Math.min(task, other)];
        if (!domains.isPresent(presence[other]) || domains.isOpen(2 * first, 1)) {
          return -1;
        }
        rank += (domains.least(first) > 0) == (other < task) ? 1 : 0;
      }
    }
    return rank;
  }
}
