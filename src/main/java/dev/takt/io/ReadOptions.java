package dev.takt.io;

import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user adds to a problem file or changes in it.
 *
 * @param machines empty, one number for all stages, or one per stage
 * @param instance which instance of a file with several, from 1
 * @param relaxPrecedence whether to turn precedences into releases and due dates
 */
public record ReadOptions(
    @Nullable Objective objective,
    List<Integer> machines,
    boolean noPermutation,
    @Nullable Shop shop,
    @Nullable Rows rows,
    @Nullable Integer instance,
    boolean relaxPrecedence,
    SheetOptions sheet)
    implements Serializable {
  /** The file as it is. */
  public static final ReadOptions NONE =
      new ReadOptions(null, List.of(), false, null, null, null, false, SheetOptions.NONE);

  /** How jobs pass the stages. */
  public enum Shop {
    FLOW,
    JOB,
    OPEN
  }

  /** What a row of a matrix stands for. */
  public enum Rows {
    JOBS,
    MACHINES
  }

  /** Copies the list. */
  public ReadOptions {
    machines = List.copyOf(machines);
  }

  /** Options that give every stage so many machines. */
  public static ReadOptions onMachines(int count, boolean relaxPrecedence) {
    return new ReadOptions(
        null, List.of(count), false, null, null, null, relaxPrecedence, SheetOptions.NONE);
  }

  int machinesAt(int stage, int stages, int inFile) {
    if (machines.size() > 1 && machines.size() != stages) {
      throw new InputException(
          "--machines gives "
              + machines.size()
              + " numbers for "
              + stages
              + " stages; give one for all stages, or one per stage");
    }
    return machines.isEmpty() ? inFile : machines.get(machines.size() == 1 ? 0 : stage);
  }

  boolean allowsPermutation() {
    return !noPermutation && (shop == null || shop == Shop.FLOW);
  }

  /** The index of the chosen one among so many instances. */
  int choose(int instances) {
    if (instance == null && instances > 1) {
      throw new InputException(
          "holds "
              + instances
              + " instances; choose one with --instance K, from 1 to "
              + instances);
    }
    if (instance != null && (instance < 1 || instance > instances)) {
      throw new InputException(
          "has no instance "
              + instance
              + "; give --instance "
              + (instances == 1 ? "1 or leave it out" : "1 to " + instances));
    }
    return instance == null ? 0 : instance - 1;
  }
}
