package dev.takt.solver.general;

import dev.takt.model.Amounts;
import dev.takt.problem.Problem;
import dev.takt.solver.Operations;
import dev.takt.timing.Placer;
import java.util.SplittableRandom;

/**
 * The moves of {@link ChangeAnnealing} at one place of the list: its operation goes ahead of a
 * rival or yields to some, takes another machine, starts early, or returns to the plan.
 */
final class ChangeMoves {
  /** Rivals are sought within so many places. */
  private static final int REACH = 400;

  /** The chance that an operation yields to all up to a far place, and so seeks a gap. */
  private static final double FAR = 0.3;

  /** The places between which the latest move changed something. */
  int from;

  int to;

  private final Problem problem;
  private final Placer placer;
  private final Moves moves;
  private final ChoiceMoves choices;
  private final SplittableRandom random;

  /** By operation: its start in the list that was last kept. */
  private final long[] start;

  // The operation whose machine the latest move changed, or -1, and that before.
  private int moved = -1;
  private int oldMachine;

  ChangeMoves(
      Problem problem,
      Placer placer,
      Moves moves,
      ChoiceMoves choices,
      long[] start,
      SplittableRandom random) {
    this.problem = problem;
    this.placer = placer;
    this.moves = moves;
    this.choices = choices;
    this.start = start;
    this.random = random;
  }

  /** Begins a move that may change nothing here. */
  void begin() {
    moved = -1;
    moves.begin();
  }

  /** Whether it has found a move. */
  boolean propose(int at) {
    int op = moves.list[at];
    begin();
    from = at;
    to = at;
    if (placer.pins.isFixed(op)) {
      return false;
    }
    long planned = problem.plannedStart(op);
    int kind = random.nextInt(10);
    if (kind < 3) {
      from = rival(at, -1);
      moves.advance(from, at, false);
    } else if (kind < 6) {
      to =
          random.nextDouble() < FAR
              ? (int)
                  Math.min(
                      moves.list.length - 1,
                      at + StrictMath.pow(moves.list.length, random.nextDouble(0.5, 1)))
              : rival(at, 1);
      moves.delay(at, to, false);
    } else if (kind == 6) {
      return changeMachine(op, problem.option(op, random.nextInt(problem.usefulOptions(op))));
    } else if (kind == 7) {
      return startEarly(at);
    } else if (planned != Problem.FREE) {
      return restore(at, planned);
    }
    return from < to;
  }

  void revert() {
    if (moved >= 0) {
      placer.wanted[moved] = oldMachine;
    }
  }

  /**
   * The place of one of the next few operations in that direction that share a machine or a
   * resource with this one; or its own.
   */
  private int rival(int at, int step) {
    int op = moves.list[at];
    int found = at;
    for (int place = at + step;
        place >= 0 && place < moves.list.length && Math.abs(place - at) <= REACH;
        place += step) {
      int other = moves.list[place];
      if ((problem.stage(other) == problem.stage(op) && placer.wanted[other] == placer.wanted[op])
          || sharesResource(op, other)) {
        found = place;
        if (random.nextInt(5) < 2) {
          break;
        }
      }
    }
    return found;
  }

  private boolean sharesResource(int op, int other) {
    Amounts needs = problem.needs(op, placer.timeline.choices.mode(op));
    return needs.size() > 0
        && problem
                .needs(other, placer.timeline.choices.mode(other))
                .get(needs.key(random.nextInt(needs.size())))
            > 0;
  }

  private boolean changeMachine(int op, int machine) {
    moved = op;
    oldMachine = placer.wanted[op];
    placer.wanted[op] = machine;
    return machine != oldMachine;
  }

  /**
   * It starts as soon as it can, or by as much sooner as a later rival is late, and perhaps before
   * earlier ones.
   */
  private boolean startEarly(int at) {
    int op = moves.list[at];
    int other = moves.list[rival(at, 1)];
    long late =
        problem.plannedStart(other) == Problem.FREE
            ? 0
            : start[other] - problem.plannedStart(other);
    choices.waitFor(op, late > 0 && random.nextBoolean() ? start[op] - late : 0);
    if (random.nextBoolean()) {
      from = rival(at, -1);
      moves.advance(from, at, false);
    }
    return true;
  }

  /** Gives it the planned time and machine, and the place in the list that goes with them. */
  private boolean restore(int at, long planned) {
    int op = moves.list[at];
    int machine = problem.plannedMachine(op);
    boolean differs = Operations.mayTake(problem, op, machine) && changeMachine(op, machine);
    differs |= placer.notBefore[op] != planned;
    choices.waitFor(op, planned);
    while (from > 0 && start[moves.list[from - 1]] >= planned && start[op] > planned) {
      from--;
    }
    while (to + 1 < moves.list.length
        && start[moves.list[to + 1]] < planned
        && start[op] < planned) {
      to++;
    }
    if (from < at) {
      moves.advance(from, at, false);
    } else {
      moves.delay(at, to, false);
    }
    return differs || from < to;
  }
}
