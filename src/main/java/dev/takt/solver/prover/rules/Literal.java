package dev.takt.solver.prover.rules;

import java.io.Serializable;

/** The claim that a {@linkplain Domains view} is at least the value. */
public record Literal(int view, long value) implements Serializable {
  /** The claim that holds just when this one does not. */
  public Literal negated() {
    return new Literal(view ^ 1, 1 - value);
  }
}
