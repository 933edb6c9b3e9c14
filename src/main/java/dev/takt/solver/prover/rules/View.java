package dev.takt.solver.prover.rules;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;

/** All that {@link Domains} keeps of a view but its bound: what a higher bound sets off. */
final class View {
  /** The presence of its variable. */
  int presence;

  /** The rules that it wakes, and the bit that it sets in each. */
  Rule[] rules = {};

  long[] bits = LongArrays.EMPTY_ARRAY;

  /** The first of the views that lie at least a lag above it; without one itself, with lag 0. */
  int next;

  long lag;

  /** The other such views, and their lags. */
  int[] others = IntArrays.EMPTY_ARRAY;

  long[] lags = LongArrays.EMPTY_ARRAY;

  /** So many nogoods watch it, each for a value. */
  int watches;

  int[] nogoods = IntArrays.EMPTY_ARRAY;
  long[] awaited = LongArrays.EMPTY_ARRAY;

  /** No awaited value is lower. */
  long soonest = Long.MAX_VALUE;

  /** The steps in the chain of {@link Domains#push} that gave it its bound. */
  int hops;

  /** The stamp of the level that last saved its bound. */
  long saved = -1;

  boolean isQueued;
}
