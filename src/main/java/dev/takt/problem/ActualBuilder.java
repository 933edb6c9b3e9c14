package dev.takt.problem;

import dev.takt.model.Attribute;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;

/**
 * What is known of an operation that has begun. It is a fact, which no rule can make infeasible.
 */
public final class ActualBuilder {
  private final ProblemBuilder problem;
  private final OperationBuilder operation;
  private final int index;

  ActualBuilder(ProblemBuilder problem, OperationBuilder operation, int index) {
    this.problem = problem;
    this.operation = operation;
    this.index = index;
  }

  /** States when it ended. */
  public ActualBuilder ended(Number end) {
    problem.set(Attribute.ACTUAL_END, index, end);
    return this;
  }

  /** States the working time that it still takes at the problem's present time. */
  public ActualBuilder remaining(Number time) {
    problem.set(Attribute.REMAINING, index, time);
    return this;
  }

  /** States its machine, which need not have a duration for it. */
  public ActualBuilder on(String machine) {
    return on(operation.machine(machine));
  }

  /** Likewise by index, from 0. */
  public ActualBuilder on(int machine) {
    operation.stated.actualMachine = operation.known(machine, "began on");
    return this;
  }

  /** States its mode, from 0. Its modes must have been added. */
  public ActualBuilder mode(int mode) {
    int count = operation.stated.modes == null ? 1 : operation.stated.modes.size();
    if (mode < 0 || mode >= count) {
      throw operation.error("began in mode " + (mode + 1L) + "; use 1 to " + count);
    }
    operation.stated.actualMode = mode;
    return this;
  }

  /** States the resources that meet its needs for skills, each once for every unit. */
  public ActualBuilder by(List<String> members) {
    int[] indices =
        members.stream()
            .mapToInt(name -> problem.supplies.needed(name, 0, operation::place, false))
            .toArray();
    if (Arrays.stream(indices).anyMatch(member -> problem.draft.resources.get(member).isSkill())) {
      throw operation.error("was begun by a skill; name its members");
    }
    operation.stated.actualMembers = IntList.of(indices);
    return this;
  }
}
