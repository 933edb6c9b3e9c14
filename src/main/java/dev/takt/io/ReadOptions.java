package dev.takt.io;

import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user adds to a problem file or changes in it.
 *
 * @param machines empty, one number for all stages, or one per stage
 * @param instance which instance of a file with several: its name, or its number from 1
 * @param relaxPrecedence whether to turn precedences into releases and due dates
 */
public record ReadOptions(
    @Nullable Map<Objective, BigDecimal> objective,
    List<Integer> machines,
    boolean noPermutation,
    @Nullable Shop shop,
    @Nullable Rows rows,
    @Nullable String instance,
    boolean relaxPrecedence,
    SheetOptions sheet,
    FactoryOptions factory)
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

  /** Options that add no rule of format 2. */
  public ReadOptions(
      @Nullable Map<Objective, BigDecimal> objective,
      List<Integer> machines,
      boolean noPermutation,
      @Nullable Shop shop,
      @Nullable Rows rows,
      @Nullable String instance,
      boolean relaxPrecedence,
      SheetOptions sheet) {
    this(
        objective,
        machines,
        noPermutation,
        shop,
        rows,
        instance,
        relaxPrecedence,
        sheet,
        FactoryOptions.NONE);
  }

  /** Options that give every stage so many machines. */
  public static ReadOptions onMachines(int count, boolean relaxPrecedence) {
    return new ReadOptions(
        null, List.of(count), false, null, null, null, relaxPrecedence, SheetOptions.NONE);
  }

  public int machinesAt(int stage, int stages, int inFile) {
    return machinesAt(machines, stage, stages, inFile);
  }

  public static int machinesAt(List<Integer> machines, int stage, int stages, int inFile) {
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

  public boolean allowsPermutation() {
    return !noPermutation && (shop == null || shop == Shop.FLOW);
  }

  /** The index of the chosen one among instances with these names, which may be empty. */
  public int choose(List<String> names) {
    return choose(instance, names);
  }

  public static int choose(@Nullable String instance, List<String> names) {
    if (instance == null && names.size() == 1) {
      return 0;
    }
    String wanted = instance == null ? "" : instance.strip();
    if (wanted.matches("\\+?0*[1-9]\\d{0,8}") && Integer.parseInt(wanted) <= names.size()) {
      return Integer.parseInt(wanted) - 1;
    }
    for (int i = 0; i < names.size() && !wanted.isEmpty(); i++) {
      if (names.get(i).equalsIgnoreCase(wanted)) {
        return i;
      }
    }
    String named = String.join(", ", names.stream().filter(name -> !name.isEmpty()).toList());
    String choices = "1 to " + names.size() + (named.isEmpty() ? "" : ", or a name: " + named);
    throw new InputException(
        instance == null
            ? "holds " + names.size() + " instances; choose one with --instance K, from " + choices
            : "has no instance "
                + instance
                + "; give --instance "
                + (names.size() == 1 ? "1 or leave it out" : choices));
  }

  /** The terms that the options name, at any level. */
  public List<Objective> terms() {
    return Stream.concat(Stream.ofNullable(objective), factory.then().stream())
        .flatMap(level -> level.keySet().stream())
        .toList();
  }
}
