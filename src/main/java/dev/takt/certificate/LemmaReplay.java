package dev.takt.certificate;

import dev.takt.certificate.CertificateChecker.Rejected;
import dev.takt.certificate.Deduction.Claim;
import dev.takt.certificate.Options.Middle;
import dev.takt.certificate.Options.Workload;
import dev.takt.problem.Problem;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Replays the lemmas of a shop's certificate. The file only says which claim to try at each node,
 * and every leaf must fail by the rules of {@link Deduction}. Each lemma rests on the earlier ones
 * alone, so they are checked side by side.
 */
final class LemmaReplay {
  private static final long MOST_WORK = 1L << 61;

  private final Options options;
  private final long ceiling;
  private final List<Claim[]> lemmas = new ArrayList<>();
  private final List<Numbers> trees = new ArrayList<>();

  /** A node whose second branch is still to come. */
  private record Fork(Claim claim, int changes, int liveLemmas) {}

  /** Reads all that follows the kind. */
  LemmaReplay(Problem problem, long bound, DataInputStream in) throws IOException, Rejected {
    ceiling = bound - 1;
    int count = problem.operations();
    List<Middle> middles = new ArrayList<>();
    for (int left = CertificateChecker.readInt(in, 0, count); left > 0; left--) {
      middles.add(new Middle(CertificateChecker.readInt(in, 0, count - 1), in.readLong()));
    }
    options = new Options(problem, middles);
    for (Options.Group group : options.groups) {
      if (group instanceof Workload load
          && (load.middle() < 0
              || load.middle() > options.horizon
              || options.horizon > MOST_WORK / load.machines())) {
        throw new Rejected("it is damaged: a workload's numbers are out of range");
      }
    }
    for (int cliques = CertificateChecker.readInt(in, 0, count); cliques > 0; cliques--) {
      int[] clique = new int[CertificateChecker.readInt(in, 0, count)];
      for (int i = 0; i < clique.length; i++) {
        clique[i] = CertificateChecker.readInt(in, 0, count - 1);
      }
      options.addClique(clique);
    }
    for (int left = CertificateChecker.readInt(in, 1, Integer.MAX_VALUE); left > 0; left--) {
      Numbers numbers = Numbers.read(in);
      List<Claim> claims = new ArrayList<>();
      for (Claim claim = claim(numbers); claim != null; claim = claim(numbers)) {
        claims.add(claim);
      }
      lemmas.add(claims.toArray(new Claim[0]));
      trees.add(numbers);
    }
    if (lemmas.get(lemmas.size() - 1).length > 0) {
      throw new Rejected("its last lemma is not about all schedules");
    }
  }

  /** Returns the nodes. */
  long replay() throws IOException, Rejected {
    // The last lemmas are the largest, and should not keep one thread alone at the end.
    return Cores.sum(
        lemmas.size(),
        () -> {
          Deduction deduction = new Deduction(options, ceiling);
          boolean isOpen = deduction.settle();
          return task -> isOpen ? replay(lemmas.size() - 1 - task, deduction) : 1;
        });
  }

  private long replay(int lemma, Deduction deduction) throws Rejected {
    Windows windows = deduction.windows;
    int root = windows.changes();
    deduction.lemmas.clear();
    deduction.lemmas.addAll(lemmas.subList(0, lemma));
    deduction.live = lemma;
    for (Claim claim : lemmas.get(lemma)) {
      deduction.assume(claim);
    }
    Numbers tree = trees.get(lemma);
    Deque<Fork> forks = new ArrayDeque<>();
    for (long nodes = 1; ; nodes++) {
      if (deduction.settle()) {
        Claim claim = claim(tree);
        if (claim == null) {
          throw new Rejected("a leaf of lemma " + (lemma + 1) + " does not fail");
        }
        forks.push(new Fork(claim, windows.changes(), deduction.live));
        deduction.assume(claim);
        continue;
      }
      // A tree that was made under a higher ceiling may go on where the node has failed.
      for (long leaves = 1; leaves > 0; ) {
        leaves += claim(tree) == null ? -1 : 1;
      }
      if (forks.isEmpty()) {
        tree.requireEnd();
        windows.undo(root);
        return nodes;
      }
      Fork fork = forks.pop();
      windows.undo(fork.changes);
      deduction.live = fork.liveLemmas;
      deduction.assume(fork.claim.negated());
    }
  }

  /** Null for a leaf, or at the end of a lemma's claims. */
  private @Nullable Claim claim(Numbers numbers) throws Rejected {
    int code = (int) numbers.next(2L * (options.times + options.flagged.length)) - 1;
    if (code < 0) {
      return null;
    }
    long value = numbers.next(options.horizon);
    if (code >> 1 >= options.times && value != 1) {
      throw new Rejected("it is damaged: a flag has another value than 1");
    }
    return new Claim(code, value);
  }
}
