package dev.takt.timing;

import dev.takt.model.Amounts;
import dev.takt.model.Material;
import dev.takt.model.ProblemData;

/** The materials' stocks over time, under the operations that are booked. */
public final class Stocks {
  private final ProblemData problem;
  private final Profile[] profiles;

  /** By material: the time that a unit's shortage counts as. */
  private final double[] weights;

  Stocks(ProblemData problem) {
    this.problem = problem;
    profiles = new Profile[problem.materials().size()];
    weights = new double[profiles.length];
    double[] used = new double[profiles.length];
    for (int op = 0; profiles.length > 0 && op < problem.operations(); op++) {
      for (int mode = 0; mode < problem.modes(op); mode++) {
        Amounts uses = problem.uses(op, mode);
        for (int i = 0; i < uses.size(); i++) {
          used[uses.key(i)] += (double) uses.value(i);
          weights[uses.key(i)] += 1.0 + (double) problem.shortestDuration(op, mode);
        }
      }
    }
    for (int i = 0; i < profiles.length; i++) {
      Material material = problem.materials().get(i);
      weights[i] /= Math.max(1, used[i]);
      profiles[i] = new Profile(material.stock());
      for (Material.Delivery delivery : material.deliveries()) {
        profiles[i].addFrom(delivery.at(), -delivery.amount());
      }
    }
  }

  /** The material's stock once all that is booked has happened. It may be negative. */
  public long left(int material) {
    return profiles[material].left();
  }

  /** A material of which the mode uses more than is {@link #left}, or -1. */
  public int lacking(int op, int mode) {
    Amounts uses = problem.uses(op, mode);
    for (int i = 0; i < uses.size(); i++) {
      if (uses.value(i) > left(uses.key(i))) {
        return uses.key(i);
      }
    }
    return -1;
  }

  /**
   * The earliest start, from then on, that takes nothing from what is booked, as far as there is
   * enough.
   */
  public long suppliedFrom(int op, int mode, long from) {
    Amounts uses = problem.uses(op, mode);
    long time = from;
    for (int i = 0; i < uses.size(); i++) {
      time = profiles[uses.key(i)].freeFrom(time, uses.value(i));
    }
    return time;
  }

  /** By how much the stocks fall below 0, as a time. */
  double shortage() {
    double total = 0;
    for (int i = 0; i < profiles.length; i++) {
      total += weights[i] * (double) profiles[i].excess();
    }
    return total;
  }

  /** Books with the sign 1, and takes back with -1. */
  void book(int op, int mode, long start, long end, int sign) {
    if (profiles.length > 0) {
      add(problem.uses(op, mode), start, sign);
      add(problem.makes(op, mode), end, -sign);
    }
  }

  private void add(Amounts amounts, long time, int sign) {
    for (int i = 0; i < amounts.size(); i++) {
      profiles[amounts.key(i)].addFrom(time, sign * amounts.value(i));
    }
  }
}
