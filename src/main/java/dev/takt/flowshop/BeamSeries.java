package dev.takt.flowshop;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import org.jspecify.annotations.Nullable;

/** Hands out the passes of a {@link Beam} search to its threads: each width with each guide. */
final class BeamSeries {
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
    long width = 1L << (passes / 2);
    if (complete || width > widest) {
      return null;
    }
    BeamPass.Guide guide = passes++ % 2 == 0 ? BeamPass.Guide.WEIGHTED_IDLE : BeamPass.Guide.BOUND;
    return new BeamPass(shop, incumbent, budget, (int) width, guide);
  }
}
