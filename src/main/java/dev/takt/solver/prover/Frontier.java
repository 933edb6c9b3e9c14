package dev.takt.solver.prover;

import dev.takt.solver.prover.rules.Literal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One tree under one ceiling, as the threads share it: the lemmas that they have found, and the
 * open <i>cubes</i>, the subproblems that a list of literals states. Only lemmas prove anything, so
 * dropping the cubes is a restart. Safe for use by several threads.
 */
final class Frontier {
  static final List<List<Literal>> ROOT = List.of(List.of());

  final long ceiling;
  final boolean records;

  /** What all its schedules must meet, if it is only a neighbourhood; or else null. */
  final @Nullable List<Literal> restriction;

  /** Those that hold under the ceiling, each behind all that it rests on. */
  private final List<Lemma> lemmas = new ArrayList<>();

  private final Set<List<Literal>> refuted = new HashSet<>();
  private final Deque<List<Literal>> open = new ArrayDeque<>();
  private int busy;
  private volatile boolean starves;
  private volatile long failuresLeft;
  private volatile boolean isOver;
  private long @Nullable [] solution;

  /** Takes lemmas under any ceilings, and whether new ones come with their trees. */
  Frontier(long ceiling, List<Lemma> known, boolean records) {
    this(ceiling, known, records, null);
  }

  private Frontier(
      long ceiling, List<Lemma> known, boolean records, @Nullable List<Literal> restriction) {
    this.restriction = restriction;
    this.ceiling = ceiling;
    this.records = records;
    for (Lemma lemma : known) {
      if (lemma.ceiling() >= ceiling) {
        lemmas.add(lemma);
        refuted.add(lemma.literals());
      }
    }
    isOver = isRefuted();
  }

  /** A neighbourhood, whose lemmas hold only there. */
  static Frontier within(long ceiling, List<Literal> restriction) {
    return new Frontier(ceiling, List.of(), false, restriction);
  }

  /** Puts these cubes in place of the open ones, until so many more nodes have failed. */
  synchronized void restart(List<List<Literal>> cubes, long failures) {
    open.clear();
    open.addAll(cubes);
    failuresLeft = failures;
  }

  /** The open cubes, the deepest last. No thread may hold one. */
  synchronized List<List<Literal>> open() {
    return List.copyOf(open);
  }

  long failuresLeft() {
    return failuresLeft;
  }

  synchronized void countFailures(long count) {
    failuresLeft -= count;
  }

  /** Whether it is refuted or solved. */
  boolean isSettled() {
    return isOver;
  }

  /** Whether it is settled or a restart is due. */
  boolean isDone() {
    return isOver || failuresLeft <= 0;
  }

  /** A cube, which the caller must {@link #release}; null if it has to ask again. */
  synchronized @Nullable List<Literal> take() {
    List<Literal> cube = open.pollLast();
    if (cube != null) {
      busy++;
    } else if (busy == 0) {
      failuresLeft = 0;
    } else {
      starves = true;
    }
    return cube;
  }

  synchronized void release() {
    busy--;
  }

  /** Whether a thread has asked for a cube in vain. */
  boolean starves() {
    return starves;
  }

  synchronized void give(List<Literal> cube) {
    open.add(cube);
    starves = false;
  }

  /** Adds a lemma. Where that completes the two halves of a cube, the cube's own follows. */
  synchronized void refute(List<Literal> cube, byte[] tree) {
    if (!refuted.add(cube)) {
      return;
    }
    lemmas.add(new Lemma(ceiling, cube, tree));
    if (cube.isEmpty()) {
      isOver = true;
      return;
    }
    List<Literal> whole = List.copyOf(cube.subList(0, cube.size() - 1));
    Literal last = cube.get(whole.size());
    if (refuted.contains(narrowed(whole, last.negated()))) {
      TreeLog both = new TreeLog(records);
      both.decision(last.view(), last.value());
      both.leaf();
      both.leaf();
      refute(whole, both.copy(0, both.size()));
    }
  }

  /** The lemmas from that index on. */
  synchronized List<Lemma> lemmas(int from) {
    return List.copyOf(lemmas.subList(from, lemmas.size()));
  }

  /** The lemmas that no shorter one makes needless, without their trees. */
  synchronized List<Lemma> essence() {
    return lemmas.stream()
        .filter(
            lemma ->
                IntStream.range(0, lemma.literals().size())
                    .noneMatch(size -> refuted.contains(lemma.literals().subList(0, size))))
        .map(lemma -> new Lemma(lemma.ceiling(), lemma.literals(), new byte[0]))
        .toList();
  }

  /** Whether no schedule is within the ceiling. */
  synchronized boolean isRefuted() {
    return refuted.contains(List.of());
  }

  /** Takes the values of the decided variables in a schedule within the ceiling. */
  synchronized void solve(long[] values) {
    solution = values;
    isOver = true;
  }

  synchronized long @Nullable [] solution() {
    return solution;
  }

  static List<Literal> narrowed(List<Literal> cube, Literal literal) {
    List<Literal> longer = new ArrayList<>(cube);
    longer.add(literal);
    return List.copyOf(longer);
  }
}
