package dev.takt.solver.prover.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.List;

/**
 * Sets of literals that cannot all hold. Once all but one do, the last is negated. Each set watches
 * two literals that do not hold yet, its first two (Moskewicz and others 2001).
 */
final class Nogoods {
  /** The literals of all sets, end to end. */
  private int[] views = {};

  private long[] values = {};
  private final IntArrayList firstLiteral = IntArrayList.of(0);

  private final View[] watched;

  Nogoods(View[] watched) {
    this.watched = watched;
  }

  /** Takes the root's domains, and leaves out what they have settled. */
  boolean add(Domains root, List<Literal> literals) {
    int from = firstLiteral.topInt();
    int to = from;
    views = IntArrays.grow(views, from + literals.size());
    values = LongArrays.grow(values, from + literals.size());
    // The deepest decisions come last, and hold most rarely.
    for (int i = literals.size() - 1; i >= 0; i--) {
      Literal literal = literals.get(i);
      if (root.isOpen(literal.view(), literal.value())) {
        views[to] = literal.view();
        values[to++] = literal.value();
      } else if (root.bound[literal.view()] < literal.value()) {
        return true;
      }
    }
    if (to - from < 2) {
      return to > from && negate(root, from);
    }
    watch(from, firstLiteral.size() - 1);
    watch(from + 1, firstLiteral.size() - 1);
    firstLiteral.add(to);
    return true;
  }

  /** Visits the sets that have waited for the view's present bound. */
  boolean propagate(Domains domains, int view) {
    View own = watched[view];
    long[] bound = domains.bound;
    for (int i = own.watches - 1; i >= 0; i--) {
      long value = own.awaited[i];
      if (value > bound[view]) {
        continue;
      }
      int set = own.nogoods[i];
      int first = firstLiteral.getInt(set);
      if (views[first] == view && values[first] == value) {
        swap(first, first + 1);
      }
      if (bound[views[first] ^ 1] > -values[first]) {
        continue;
      }
      int end = firstLiteral.getInt(set + 1);
      int other = first + 2;
      while (other < end && bound[views[other]] >= values[other]) {
        other++;
      }
      if (other < end) {
        swap(first + 1, other);
        own.nogoods[i] = own.nogoods[--own.watches];
        own.awaited[i] = own.awaited[own.watches];
        watch(first + 1, set);
      } else if (!negate(domains, first)) {
        return false;
      }
    }
    long least = Long.MAX_VALUE;
    for (int i = 0; i < own.watches; i++) {
      least = Math.min(least, own.awaited[i]);
    }
    own.soonest = least;
    return true;
  }

  private boolean negate(Domains domains, int literal) {
    return domains.raise(views[literal] ^ 1, 1 - values[literal]);
  }

  private void watch(int literal, int set) {
    View own = watched[views[literal]];
    own.nogoods = IntArrays.grow(own.nogoods, own.watches + 1);
    own.awaited = LongArrays.grow(own.awaited, own.watches + 1);
    own.nogoods[own.watches] = set;
    own.awaited[own.watches++] = values[literal];
    own.soonest = Math.min(own.soonest, values[literal]);
  }

  private void swap(int one, int other) {
    IntArrays.swap(views, one, other);
    LongArrays.swap(values, one, other);
  }
}
