package dev.takt.model;

import dev.takt.factory.Clock;
import dev.takt.factory.Link;
import dev.takt.factory.MachineState;
import dev.takt.factory.Shift;
import dev.takt.store.Decimals;
import dev.takt.store.Ratio;
import dev.takt.store.Unit;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a builder has been told and has validated, in the user's unit. Operations are numbered in
 * the order in which they were added.
 */
public final class Draft {
  /** The times and amounts of a mode, or those of an operation in all its modes. */
  public static class Mode {
    /** A mode's duration at speed 1, or the longest of its times. */
    public Ratio work = ZERO;

    /** The machines that can run it, ascending, with their times. None for all of the stage. */
    public int[] machines = IntArrays.EMPTY_ARRAY;

    public List<Ratio> times = List.of();

    /** Amounts by resource, and by material. */
    public Map<Integer, Integer> needs = Map.of();

    public Map<Integer, BigDecimal> uses = Map.of();
    public Map<Integer, BigDecimal> makes = Map.of();
  }

  /** What only some operations have, beside their {@link Attribute}s. */
  public static final class Operation extends Mode {
    public String name = "";
    public String step = "";
    public @Nullable String family;

    /** Null for an operation that has a duration of its own. */
    public @Nullable List<Mode> modes;

    /** Places in its job, ascending. Null for the previous one. */
    public int @Nullable [] follows;

    /** How it ran, if it has begun: from 0, or -1 where that is not known. */
    public int actualMachine = -1;

    public int actualMode = -1;
    public IntList actualMembers = IntList.of();

    /** Itself, and then its modes. */
    public List<Mode> withModes() {
      List<Mode> all = new ArrayList<>(List.of(this));
      all.addAll(Objects.requireNonNullElse(modes, List.of()));
      return all;
    }
  }

  /** A material's stock at time 0, and what comes later. */
  public record Stock(BigDecimal amount, List<Delivery> deliveries) {}

  public record Delivery(Ratio at, BigDecimal amount) {}

  private static final Ratio ZERO = Ratio.of(0);

  public String name = "";
  public boolean permutation;
  public boolean sameLine;
  public @Nullable Clock clock;
  public List<Shift> shifts = List.of();
  public Ratio now = Ratio.of(0);
  public final Set<LocalDate> holidays = new TreeSet<>();
  public final Names resourceNames = new Names();
  public final List<Resource> resources = new ArrayList<>();
  public final Names materialNames = new Names();
  public final List<Stock> materials = new ArrayList<>();
  public final List<Link> links = new ArrayList<>();
  public final Names stageNames = new Names();
  public final List<Stage> stages = new ArrayList<>();
  public final Names jobNames = new Names();
  public final BitSet anyOrder = new BitSet();
  public final Int2ObjectOpenHashMap<String> jobFamilies = new Int2ObjectOpenHashMap<>(0);
  public final IntArrayList operationJob = new IntArrayList();
  public final IntArrayList operationStage = new IntArrayList();
  public final Decimals duration = new Decimals();
  public final Int2ObjectOpenHashMap<Operation> operations = new Int2ObjectOpenHashMap<>(0);
  public final Map<Attribute, Decimals> attributes = new EnumMap<>(Attribute.class);

  /** Whether the objective can gain from a later end. */
  public boolean gainsByDelay;

  /** A tick that divides all times, in place of the longest one. */
  public @Nullable Unit tick;

  /** By stage and machine. */
  public final Map<Integer, Map<Integer, MachineState>> states = new HashMap<>();

  /**
   * By stage and machine, then by the family before, which is empty for any other, and the family
   * after.
   */
  public final Map<List<Integer>, Map<String, Map<String, Number>>> setupsFromAbsent =
      new HashMap<>();

  /** By job: what work lists show of it. */
  public final Int2ObjectOpenHashMap<Map<String, String>> labels = new Int2ObjectOpenHashMap<>(0);

  /** The attribute of the job or operation with that index, or null if it was not set. */
  public @Nullable Number get(Attribute attribute, int index) {
    Decimals column = attributes.get(attribute);
    return column == null ? null : column.get(index);
  }
}
