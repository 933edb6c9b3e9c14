package dev.takt.certificate;

import dev.takt.certificate.CertificateChecker.Rejected;
import dev.takt.problem.Problem;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Replays the certificate of a permutation flow shop's flow time, as docs/proofs/certificates.md
 * specifies. The file only says which prefixes go on, and which of these dominates each other one.
 * Every bound and every dominance is computed here. O(nm) a prefix.
 */
final class PrefixReplay {
  /** A set of jobs is a word. */
  static final int MOST_JOBS = 63;

  // A row is a prefix's cost, a bit for each job that may follow, and a time for each machine.
  private static final int COST = 0;
  private static final int NEXT = 1;
  private static final int TIMES = 2;

  private final int jobs;
  private final int machines;
  private final int row;
  private final long bound;
  private final long[] weight;

  // By job and machine.
  private final long[][] time;
  private final long[][] tail;

  /** By machine: the jobs by time per weight. */
  private final int[][] smith;

  PrefixReplay(Problem problem, long bound) {
    this.bound = bound;
    jobs = problem.jobs();
    machines = problem.stages();
    row = TIMES + machines;
    weight = IntStream.range(0, jobs).mapToLong(problem::weight).toArray();
    time = new long[jobs][machines];
    tail = new long[jobs][machines];
    for (int job = 0; job < jobs; job++) {
      for (int k = machines - 1; k >= 0; k--) {
        time[job][k] = problem.duration(problem.firstOperation(job) + k, 0);
        tail[job][k] = k + 1 == machines ? 0 : tail[job][k + 1] + time[job][k + 1];
      }
    }
    smith = new int[machines][];
    Arrays.setAll(
        smith,
        k ->
            IntStream.range(0, jobs)
                .filter(job -> weight[job] > 0)
                .boxed()
                .sorted((a, b) -> Long.compare(time[a][k] * weight[b], time[b][k] * weight[a]))
                .mapToInt(Integer::intValue)
                .toArray());
  }

  /** Returns the prefixes that it has bounded. */
  long replay(DataInputStream in) throws IOException, Rejected {
    long[] root = new long[row];
    Map<Long, long[]> level = new Rest(0).isOpen(root) ? Map.of(0L, root) : Map.of();
    long nodes = 1;
    for (int depth = 0; depth < jobs; depth++) {
      Map<Long, Numbers> codes = new HashMap<>();
      for (int left = CertificateChecker.readInt(in, 0, Integer.MAX_VALUE); left > 0; left--) {
        codes.put(in.readLong(), Numbers.read(in));
      }
      Map<Long, long[]> shorter = level;
      Map<Long, long[]> longer = new ConcurrentHashMap<>();
      long[] sets =
          shorter.entrySet().stream().flatMapToLong(this::extensions).distinct().toArray();
      nodes += Cores.sum(sets.length, () -> i -> extend(sets[i], shorter, codes, longer));
      if (longer.size() != codes.size()) {
        throw new Rejected("it is damaged: it has a set of jobs that no prefix leads to");
      }
      level = longer;
    }
    return nodes;
  }

  private LongStream extensions(Map.Entry<Long, long[]> group) {
    long next = 0;
    for (int at = 0; at < group.getValue().length; at += row) {
      next |= group.getValue()[at + NEXT];
    }
    return members(next).mapToLong(job -> group.getKey() | 1L << job);
  }

  private IntStream members(long set) {
    return IntStream.range(0, jobs).filter(job -> (set >>> job & 1) == 1);
  }

  private long extend(
      long set, Map<Long, long[]> shorter, Map<Long, Numbers> codes, Map<Long, long[]> longer)
      throws Rejected {
    Rest rest = new Rest(set);
    LongArrayList open = new LongArrayList();
    long[] child = new long[row];
    long nodes = 0;
    for (int job : members(set).toArray()) {
      long[] parents = shorter.getOrDefault(set ^ 1L << job, new long[0]);
      for (int at = 0; at < parents.length; at += row) {
        if ((parents[at + NEXT] >>> job & 1) == 1) {
          nodes++;
          long end = 0;
          for (int k = 0; k < machines; k++) {
            end = Durations.larger(end, parents[at + TIMES + k]) + time[job][k];
            child[TIMES + k] = end;
          }
          child[COST] = parents[at + COST] + weight[job] * end;
          if (rest.isOpen(child)) {
            open.addElements(open.size(), child);
          }
        }
      }
    }
    if (!open.isEmpty()) {
      Numbers own = codes.get(set);
      if (own == null || rest.left.length == 0) {
        throw new Rejected("a prefix that it leaves out may cost less than its bound");
      }
      longer.put(set, keep(open.toLongArray(), own, rest.weightLeft));
    }
    return nodes;
  }

  /** The rows that go on, once it is sure that they dominate the others. */
  private long[] keep(long[] open, Numbers codes, long weightLeft) throws Rejected {
    int count = (int) codes.next(open.length / row);
    long[] kept = new long[count * row];
    boolean[] isFilled = new boolean[count];
    IntArrayList covers = new IntArrayList();
    for (int at = 0; at < open.length; at += row) {
      int code = (int) codes.next(2L * count - 1);
      covers.add(code >> 1);
      if (code % 2 == 1) {
        System.arraycopy(open, at, kept, (code >> 1) * row, row);
        isFilled[code >> 1] = true;
      }
    }
    codes.requireEnd();
    for (int i = 0; i < covers.size(); i++) {
      int at = covers.getInt(i) * row;
      long lag = Long.MIN_VALUE;
      for (int k = TIMES; k < row; k++) {
        lag = Math.max(lag, kept[at + k] - open[i * row + k]);
      }
      if (!isFilled[covers.getInt(i)]
          || kept[at + COST] + weightLeft * lag > open[i * row + COST]) {
        throw new Rejected("a prefix is not dominated by the one that it names");
      }
    }
    return kept;
  }

  /** The jobs outside a set. */
  private final class Rest {
    final int[] left;
    final long weightLeft;

    /** By job and machine: what the others cost there from time 0, each with its tail. */
    private final long[][] others = new long[jobs][machines];

    private final long[] start = new long[machines];
    private final long[] earliest = new long[machines];

    Rest(long set) {
      left = members(~set).toArray();
      weightLeft = IntStream.of(left).mapToLong(job -> weight[job]).sum();
      for (int k = 0; k < machines; k++) {
        long end = 0;
        long sum = 0;
        long later = weightLeft;
        for (int job : smith[k]) {
          if ((set >>> job & 1) == 0) {
            end += time[job][k];
            later -= weight[job];
            sum += weight[job] * (end + tail[job][k]);
            others[job][k] = -weight[job] * (end + tail[job][k]) - time[job][k] * later;
          }
        }
        for (int job : left) {
          others[job][k] += sum;
        }
      }
    }

    /** Whether a cheaper order may begin so. Sets the row's next jobs, and raises its times. */
    boolean isOpen(long[] prefix) {
      prefix[NEXT] = 0;
      Arrays.fill(earliest, Long.MAX_VALUE);
      for (int job : left) {
        long end = 0;
        long rest = 0;
        for (int k = 0; k < machines; k++) {
          start[k] = Durations.larger(end, prefix[TIMES + k]);
          end = start[k] + time[job][k];
          rest = Durations.larger(rest, (weightLeft - weight[job]) * end + others[job][k]);
        }
        if (prefix[COST] + weight[job] * end + rest < bound) {
          prefix[NEXT] |= 1L << job;
          for (int k = 0; k < machines; k++) {
            earliest[k] = -Durations.larger(-earliest[k], -start[k]);
          }
        }
      }
      System.arraycopy(earliest, 0, prefix, TIMES, machines);
      return left.length == 0 ? prefix[COST] < bound : prefix[NEXT] != 0;
    }
  }
}
