package dev.takt.io.mapping;

import java.util.Arrays;

/**
 * What a column holds. Each role is declared in columns.csv, and has a constant here only if code
 * reasons about it.
 */
public record Role(String name) {
  public static final Role JOB = new Role("job");
  public static final Role ID = new Role("id");
  public static final Role ROW_ID = new Role("row-id");
  public static final Role PRODUCT = new Role("product");
  public static final Role MACHINE = new Role("machine");
  public static final Role MACHINE_CHOICES = new Role("machine-choices");
  public static final Role MACHINE_NAME = new Role("machine-name");
  public static final Role MACHINE_IN_STAGE = new Role("machine-in-stage");
  public static final Role MACHINE_TIMES = new Role("machine-times");
  public static final Role ELIGIBLE_MACHINE = new Role("eligible-machine");
  public static final Role STAGE = new Role("stage");
  public static final Role MACHINE_COUNT = new Role("machine-count");
  public static final Role STEP = new Role("step");
  public static final Role CHOICE_STEP = new Role("choice-step");
  public static final Role PARALLEL_STEP = new Role("parallel-step");
  public static final Role SIDE_BY_SIDE = new Role("side-by-side");
  public static final Role OPERATION = new Role("operation");
  public static final Role OUTLINE = new Role("outline");
  public static final Role OUTLINE_LEVEL = new Role("outline-level");
  public static final Role DURATION = new Role("duration");
  public static final Role TIME_PER_PIECE = new Role("time-per-piece");
  public static final Role STAGE_TIME = new Role("stage-time");
  public static final Role DUE = new Role("due");
  public static final Role RELEASE = new Role("release");
  public static final Role DEADLINE = new Role("deadline");
  public static final Role WEIGHT = new Role("weight");
  public static final Role RANK = new Role("rank");
  public static final Role QUANTITY = new Role("quantity");
  public static final Role BATCH_SIZE = new Role("batch-size");
  public static final Role BASE_QUANTITY = new Role("base-quantity");
  public static final Role TRANSFER_BATCH = new Role("transfer-batch");
  public static final Role LOTS = new Role("lots");
  public static final Role LOAD = new Role("load");
  public static final Role MATERIAL = new Role("material");
  public static final Role USES = new Role("uses");
  public static final Role USES_PER_PIECE = new Role("uses-per-piece");
  public static final Role MAKES = new Role("makes");
  public static final Role MAKES_PER_PIECE = new Role("makes-per-piece");
  public static final Role SETUP = new Role("setup");
  public static final Role FAMILY_SETUP = new Role("family-setup");
  public static final Role FAMILY = new Role("family");
  public static final Role RESOURCE = new Role("resource");
  public static final Role AMOUNT = new Role("amount");
  public static final Role WAIT_BEFORE = new Role("wait-before");
  public static final Role WAIT_AFTER = new Role("wait-after");
  public static final Role FIXED_START = new Role("fixed-start");
  public static final Role FIXED_MACHINE = new Role("fixed-machine");
  public static final Role ACTUAL_START = new Role("actual-start");
  public static final Role ACTUAL_END = new Role("actual-end");
  public static final Role ACTUAL_MACHINE = new Role("actual-machine");
  public static final Role REMAINING = new Role("remaining");
  public static final Role DONE = new Role("done");
  public static final Role ROUTE = new Role("route");
  public static final Role PREDECESSORS = new Role("predecessors");
  public static final Role PREDECESSORS_OR_DONE = new Role("predecessors-or-done");
  public static final Role SUCCESSORS = new Role("successors");
  public static final Role EXCLUDES = new Role("excludes");
  public static final Role UNIT = new Role("unit");
  public static final Role SPEED = new Role("speed");
  public static final Role COUNT = new Role("count");
  public static final Role CHANGEOVER = new Role("changeover");
  public static final Role DATE = new Role("date");
  public static final Role DAYS = new Role("days");
  public static final Role SHIFT = new Role("shift");
  public static final Role FROM = new Role("from");
  public static final Role TO = new Role("to");
  public static final Role TIME = new Role("time");
  public static final Role SETUP_TO = new Role("setup-to");
  public static final Role SETTING = new Role("setting");
  public static final Role VALUE = new Role("value");
  public static final Role IGNORE = new Role("ignore");
  public static final Role CUSTOMER = new Role("customer");
  public static final Role KIND = new Role("kind");
  public static final Role PRIORITY = new Role("priority");
  public static final Role WAIT = new Role("wait");
  public static final Role START = new Role("start");
  public static final Role END = new Role("end");
  public static final Role TOTAL = new Role("total");
  public static final Role NODE = new Role("node");
  public static final Role MISPLACED = new Role("misplaced");
  public static final Role UNCLEAR = new Role("unclear");
  public static final Role UNKNOWN = new Role("unknown");

  /** The roles of a column of machines. */
  public static Role[] machines() {
    return new Role[] {
      MACHINE, MACHINE_CHOICES, MACHINE_NAME, MACHINE_IN_STAGE, MACHINE_TIMES, ELIGIBLE_MACHINE
    };
  }

  /** The roles of a column of steps. */
  public static Role[] steps() {
    return new Role[] {STEP, CHOICE_STEP, PARALLEL_STEP, SIDE_BY_SIDE};
  }

  public boolean is(Role... roles) {
    return Arrays.asList(roles).contains(this);
  }

  @Override
  public String toString() {
    return name;
  }
}
