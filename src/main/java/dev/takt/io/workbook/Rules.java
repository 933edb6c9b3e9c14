package dev.takt.io.workbook;

import dev.takt.io.mapping.Role;
import dev.takt.model.Attribute;
import dev.takt.problem.OperationBuilder;
import dev.takt.problem.ProblemBuilder;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;

/** What a column does to a job, an operation or a machine. A role that sets a value has a line. */
final class Rules {
  static final Map<Role, BiConsumer<ProblemBuilder.Job, Cell>> OF_JOB = new HashMap<>();
  static final Map<Role, BiConsumer<OperationBuilder, Cell>> OF_OPERATION = new HashMap<>();
  static final Map<Role, BiConsumer<Plant.Unit, Cell>> OF_MACHINE = new HashMap<>();

  static {
    OF_JOB.put(Role.RELEASE, (job, cell) -> job.release(fromStart(cell)));
    OF_JOB.put(Role.DUE, (job, cell) -> job.due(cell.value()));
    OF_JOB.put(Role.DEADLINE, (job, cell) -> job.deadline(cell.value()));
    OF_JOB.put(Role.WEIGHT, (job, cell) -> job.weight(cell.value()));
    OF_JOB.put(Role.RANK, (job, cell) -> job.weight(cell.value()));
    OF_JOB.put(new Role("early-weight"), (job, cell) -> job.earlyWeight(cell.value()));
    OF_JOB.put(new Role("reject-cost"), (job, cell) -> job.rejectCost(cell.value()));
    OF_JOB.put(new Role("any-order"), (job, cell) -> job.anyOrder(cell.flag()));
    OF_OPERATION.put(new Role("max-wait"), (operation, cell) -> operation.maxWait(cell.value()));
    OF_OPERATION.put(new Role("pauses"), (operation, cell) -> operation.pauses(cell.flag()));
    OF_OPERATION.put(
        new Role("skip"), (operation, cell) -> operation.set(Attribute.SKIP, cell.flag() ? 1 : 0));
    OF_MACHINE.put(new Role("set-up-for"), (unit, cell) -> unit.family = cell.text());
    OF_MACHINE.put(Role.COUNT, (unit, cell) -> unit.count = cell.count());
    OF_MACHINE.put(Role.SPEED, (unit, cell) -> unit.speed = cell.value());
    OF_MACHINE.put(Role.CHANGEOVER, (unit, cell) -> unit.changeover = cell.value());
    OF_MACHINE.put(new Role("batch"), (unit, cell) -> unit.batch = cell);
    OF_MACHINE.put(new Role("setter"), (unit, cell) -> unit.setter = cell);
    OF_MACHINE.put(new Role("blocking"), (unit, cell) -> unit.blocking = cell.flag());
  }

  private Rules() {}

  /** A date before the plan's start counts as that. */
  static Number fromStart(Cell cell) {
    return cell.field().column().dates > 0 && cell.value().doubleValue() < 0 ? 0 : cell.value();
  }
}
