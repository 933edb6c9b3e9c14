package dev.takt.solver.flowshop.heuristic;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Search;
import org.jspecify.annotations.Nullable;

/** Hands out the passes of a {@link Beam} search to its threads: each wider than the last. */
public final class BeamSeries {
  /** The longest makespan in coarse times. Floats hold every integer up to here. */
  static final int LONGEST = 1 << 24;

  private static final double[] EVENNESS = {1.1, 2, 1.03};

  private final CoarseTimes coarse;
  private final BeamWeights weights;
  private final FlowShop shop;
  private final Incumbent incumbent;
  private final Budget budget;
  private final long widest;
  private int passes;
  private boolean complete;

  public BeamSeries(FlowShop shop, Incumbent incumbent, Budget budget) {
    this(shop, BeamWeights.FITTED, incumbent, budget);
  }

  public BeamSeries(FlowShop shop, BeamWeights weights, Incumbent incumbent, Budget budget) {
    this.weights = weights;
    this.shop = shop;
    this.incumbent = incumbent;
    this.budget = budget;
    coarse = new CoarseTimes(shop, LONGEST);
    long memory = Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 4) / budget.threads();
    widest = memory / BeamPass.bytesPerNode(shop);
  }

  public Search newWorker() {
    return new Search() {
      private @Nullable BeamPass pass;

      @Override
      public long step() {
        if (pass == null || pass.isOver()) {
          pass = next(pass);
        }
        return pass == null ? 0 : pass.step();
      }
    };
  }

  private synchronized @Nullable BeamPass next(@Nullable BeamPass last) {
    complete |= last != null && last.droppedNothing();
    long width = (passes % 2 == 0 ? 2L : 3L) << (passes / 2) >> 1;
    if (complete || width > widest) {
      return null;
    }
    double evenness = EVENNESS[passes++ % EVENNESS.length];
    return new BeamPass(shop, coarse, weights, incumbent, budget, (int) width, evenness);
  }
}
