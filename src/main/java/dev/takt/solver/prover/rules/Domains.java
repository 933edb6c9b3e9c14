package dev.takt.solver.prover.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The bounds of a {@link Network}'s variables, which propagation narrows and a trail restores.
 *
 * <p>Variable x has two <i>views</i>: 2x stands for x and 2x + 1 for −x. Only lower bounds of views
 * are kept, so every rule serves both directions of time. "View v is at least a" has the negation
 * "view v xor 1 is at least 1 − a".
 */
public final class Domains {
  /** Propagation asks whether to go on after so many steps. */
  private static final int PATIENCE = 1 << 16;

  /** By view. */
  final long[] bound;

  private final View[] views;
  private final Rule[] rules;
  private final Nogoods nogoods;
  private final int measuredViews;
  private final float grain;
  private final boolean isPossible;

  /** The views whose further arcs and nogoods wait, and the rules that do. */
  private final Ring changed;

  private final Ring cheap;
  private final Ring costly;

  private int[] trailView;
  private long[] trailBound;
  private int trailSize;
  private final IntArrayList levels = new IntArrayList();
  private long stamp;

  /** A queue that holds each number once at most. */
  private static final class Ring {
    final int[] items;
    int from;
    int to;

    Ring(int most) {
      items = new int[2 * Integer.highestOneBit(most + 1)];
    }

    /** Adds the item so many times, 0 or 1, without a branch. */
    void add(int item, int times) {
      items[to & (items.length - 1)] = item;
      to += times;
    }

    boolean isEmpty() {
      return from == to;
    }

    int take() {
      return items[from++ & (items.length - 1)];
    }
  }

  /**
   * Nothing is propagated yet.
   *
   * @param measured so many first variables count in the {@link #shrinkage}
   * @param grain above 0; what is added to each of their sizes there
   */
  public Domains(Network network, int measured, double grain) {
    bound = network.bounds.toLongArray();
    views = network.views();
    rules = network.rules.toArray(new Rule[0]);
    nogoods = new Nogoods(views);
    measuredViews = 2 * measured;
    this.grain = (float) grain;
    changed = new Ring(views.length);
    cheap = new Ring(rules.length);
    costly = new Ring(rules.length);
    trailView = new int[views.length + 1];
    trailBound = new long[views.length + 1];
    for (Rule rule : rules) {
      wake(rule, -1);
    }
    for (int view = 0; view < views.length; view++) {
      queue(view);
    }
    isPossible =
        IntStream.range(0, views.length)
                .allMatch(view -> push(view, views[view].next, views[view].lag))
            && assume(network.facts);
  }

  /** Whether the network's facts alone leave each variable a value. */
  public boolean isPossible() {
    return isPossible;
  }

  /** Makes all the literals hold; false if they cannot. */
  public boolean assume(List<Literal> literals) {
    return literals.stream().allMatch(literal -> raise(literal.view(), literal.value()));
  }

  /** The variable's lower bound. */
  public long least(int variable) {
    return bound[2 * variable];
  }

  /** The variable's upper bound. */
  public long most(int variable) {
    return -bound[2 * variable + 1];
  }

  /** Whether the bounds leave both the literal and its negation. */
  public boolean isOpen(int view, long value) {
    return bound[view] < value && bound[view ^ 1] <= -value;
  }

  boolean isPresent(int presence) {
    return presence == Task.ALWAYS || bound[2 * presence] > 0;
  }

  boolean isAbsent(int presence) {
    return presence != Task.ALWAYS && bound[2 * presence + 1] == 0;
  }

  /** Makes the literal hold; false if it cannot. */
  public boolean raise(int view, long value) {
    return value <= bound[view] || change(view, value, 0);
  }

  /**
   * Puts one view at least the lag above another, for a reason that holds in all of the present
   * subtree. A chain of more such steps than there are views has gone round a cycle and gained, so
   * it would never end (Bellman and Ford).
   */
  boolean push(int from, int to, long lag) {
    long value = bound[from] + lag;
    return value <= bound[to] || change(to, value, views[from].hops + 1);
  }

  /** Follows each view's first arc at once, since in a shop that is the only one. */
  private boolean change(int index, long value, int hops) {
    do {
      View view = views[index];
      if (value + bound[index ^ 1] > 0 || hops > views.length) {
        return view.presence != Task.ALWAYS && raise(2 * view.presence + 1, 0);
      }
      trailView[trailSize] = index;
      trailBound[trailSize] = bound[index];
      trailSize += (int) ((view.saved - stamp) >>> 63);
      view.saved = stamp;
      view.hops = hops++;
      bound[index] = value;
      for (int i = 0; i < view.rules.length; i++) {
        wake(view.rules[i], view.bits[i]);
      }
      if (value >= view.soonest || view.others.length > 0) {
        queue(index);
      }
      value += view.lag;
      index = view.next;
    } while (value > bound[index]);
    return true;
  }

  private void queue(int view) {
    changed.add(view, views[view].isQueued ? 0 : 1);
    views[view].isQueued = true;
  }

  private void wake(Rule rule, long bits) {
    rule.touched |= bits;
    (rule.isCostly ? costly : cheap).add(rule.number, rule.sleeps);
    rule.sleeps = 0;
  }

  /** Adds a nogood, with no level open; false if no schedule is left. */
  public boolean forbid(List<Literal> literals) {
    return nogoods.add(this, literals);
  }

  /**
   * Applies the rules until none narrows further; false if no schedule is left. Where that takes
   * long it asks whether to stop, and may leave them {@linkplain #isSettled unsettled}.
   */
  public boolean propagate(BooleanSupplier stop) {
    for (int steps = 1; ; steps++) {
      boolean holds;
      if (!changed.isEmpty()) {
        holds = spread(changed.take());
      } else if (!cheap.isEmpty() || !costly.isEmpty()) {
        Rule rule = rules[(cheap.isEmpty() ? costly : cheap).take()];
        rule.sleeps = 1;
        holds = rule.propagate(this);
      } else {
        return true;
      }
      if (!holds) {
        return false;
      }
      if (steps % PATIENCE == 0 && stop.getAsBoolean()) {
        return true;
      }
    }
  }

  /** Whether no rule can narrow further. */
  public boolean isSettled() {
    return changed.isEmpty() && cheap.isEmpty() && costly.isEmpty();
  }

  private boolean spread(int index) {
    View view = views[index];
    view.isQueued = false;
    for (int i = 0; i < view.others.length; i++) {
      if (!push(index, view.others[i], view.lags[i])) {
        return false;
      }
    }
    return bound[index] < view.soonest || nogoods.propagate(this, index);
  }

  /** See {@link Rule#conflict}. Without one, the lower bounds are a schedule. */
  public @Nullable Literal conflict() {
    for (Rule rule : rules) {
      Literal literal = rule.conflict(this);
      if (literal != null) {
        return literal;
      }
    }
    return null;
  }

  /** Opens a level, when no rule can narrow further. */
  public void open() {
    // The root is never restored.
    trailSize = levels.isEmpty() ? 0 : trailSize;
    levels.add(trailSize);
    stamp++;
    if (trailSize + bound.length >= trailView.length) {
      trailView = Arrays.copyOf(trailView, 2 * (trailSize + bound.length));
      trailBound = Arrays.copyOf(trailBound, trailView.length);
    }
  }

  /** About how far the logarithms of the domains' sizes have fallen in all, in this level. */
  public float shrinkage() {
    float sum = 0;
    for (int i = levels.topInt(); i < trailSize; i++) {
      int view = trailView[i];
      float lost = view < measuredViews ? bound[view] - trailBound[i] : 0;
      sum += lost / ((float) (-bound[view] - bound[view ^ 1]) + lost / 2 + grain);
    }
    return sum;
  }

  /** Takes back the last level. Only at the root may anything be raised before the next opens. */
  public void close() {
    for (int from = levels.popInt(); trailSize > from; ) {
      int view = trailView[--trailSize];
      bound[view] = trailBound[trailSize];
      views[view].hops = 0;
    }
    while (!changed.isEmpty()) {
      views[changed.take()].isQueued = false;
    }
    while (!cheap.isEmpty() || !costly.isEmpty()) {
      Rule rule = rules[(cheap.isEmpty() ? costly : cheap).take()];
      rule.sleeps = 1;
      rule.touched = 0;
    }
  }
}
