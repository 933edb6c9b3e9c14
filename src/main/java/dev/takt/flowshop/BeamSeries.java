package dev.takt.flowshop;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import org.jspecify.annotations.Nullable;

/** Hands out the passes of a {@link Beam} search to its threads: each wider than the last. */
final class BeamSeries {
  /** The longest makespan in coarse times. Floats hold every integer up to here. */
  static final int LONGEST = 1 << 24;

  private static final double[] EVENNESS = {1.1, 2, 1.03};

  private final CoarseTimes coarse;
  private final FlowShop shop;
  private final Incumbent incumbent;
  private final Budget budget;
  private final long widest;
  private int passes;
  private boolean complete;

  BeamSeries(FlowShop shop, Incumbent incumbent, Budget budget) {
    this.shop = shop;
    this.incumbent = incumbent;
    this.budget = budget;
    coarse = new CoarseTimes(shop, LONGEST);
    long memory = Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 4) / budget.threads();
    widest = memory / BeamPass.bytesPerNode(shop);
  }

  Search newWorker() {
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
    return new BeamPass(shop, coarse, incumbent, budget, (int) width, evenness);
  }
}
