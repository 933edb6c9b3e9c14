package dev.takt.solver;

import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;

/** A search that can be stopped, and then goes on where it was. */
public interface Resumable {
  /** Searches until the part is spent, on the part's threads. */
  void advance(Budget part);

  /** Gives each thread a search of its own, which it goes on with from part to part. */
  static Resumable onEachThread(
      Budget whole, Function<SplittableRandom, Consumer<Budget>> searches) {
    SplittableRandom seeds = new SplittableRandom(whole.seed());
    List<Consumer<Budget>> own = new ArrayList<>();
    return part -> {
      while (own.size() < part.threads()) {
        own.add(searches.apply(seeds.split()));
      }
      Workers.run(part.threads(), part, thread -> own.get(thread).accept(part));
    };
  }
}
