package dev.takt.solver.prover;

import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Journal;
import dev.takt.solver.prover.rules.Literal;
import dev.takt.solver.prover.rules.Workload;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;

/**
 * Keeps the lemmas behind the prover's highest bound, and writes them as the certificate of
 * docs/proofs/shop-certificates.md. They take about three bytes a node.
 */
public final class Transcript {
  private List<Lemma> lemmas = List.of();
  private List<Workload> workloads = List.of();
  private List<int[]> cliques = List.of();

  /** The bound that the lemmas prove, if they prove one. */
  public synchronized OptionalLong bound() {
    return lemmas.isEmpty()
        ? OptionalLong.empty()
        : OptionalLong.of(lemmas.get(lemmas.size() - 1).ceiling() + 1);
  }

  /** Takes the highest bound among these lemmas, unless a tree that it rests on is missing. */
  synchronized void offer(Shop shop, List<Lemma> all) {
    for (int last = 0; last < all.size(); last++) {
      long ceiling = all.get(last).ceiling();
      if (all.get(last).literals().isEmpty()
          && ceiling < Incumbent.INFINITE
          && ceiling >= bound().orElse(Long.MIN_VALUE)) {
        List<Lemma> needed =
            all.subList(0, last + 1).stream().filter(each -> each.ceiling() >= ceiling).toList();
        if (needed.stream().allMatch(each -> each.tree().length > 0)) {
          lemmas = needed;
          workloads = shop.workloads;
          cliques = shop.cliques;
        }
      }
    }
  }

  /**
   * Searches until the lemmas prove the bound or the budget is spent. That is needed where another
   * method found the bound, which must be true.
   */
  public void complete(Schedule best, long bound, Budget budget) {
    Budget part = budget.part(Double.MAX_VALUE, Budget.UNLIMITED, budget.threads());
    Incumbent incumbent =
        new Incumbent(
            best.problem(),
            source -> {
              if (bound().orElse(Long.MIN_VALUE) >= bound) {
                part.cancel();
              }
            });
    incumbent.offer(best, Prover.NAME);
    if (!part.isSpent()) {
      Proof proof = new Prover(Journal.none(), this, null).begin(incumbent, part);
      proof.refute(bound - 1, part);
      bound().ifPresent(known -> incumbent.offerBound(known, Prover.NAME));
      proof.advance(part, 1);
    }
  }

  /** Writes all that follows the kind. There must be a {@link #bound}. */
  public synchronized void write(DataOutputStream out) throws IOException {
    out.writeInt(workloads.size());
    for (Workload load : workloads) {
      out.writeInt(load.operations()[0]);
      out.writeLong(load.middle());
    }
    out.writeInt(cliques.size());
    for (int[] clique : cliques) {
      out.writeInt(clique.length);
      for (int op : clique) {
        out.writeInt(op);
      }
    }
    out.writeInt(lemmas.size());
    for (Lemma lemma : lemmas) {
      TreeLog literals = new TreeLog(true);
      for (Literal literal : lemma.literals()) {
        literals.decision(literal.view(), literal.value());
      }
      literals.leaf();
      out.writeInt(literals.size() + lemma.tree().length);
      out.write(literals.copy(0, literals.size()));
      out.write(lemma.tree());
    }
  }
}
