package dev.takt.solver.prover;

import dev.takt.solver.prover.rules.Literal;
import java.io.Serializable;
import java.util.List;

/**
 * The finding that no schedule within the ceiling, or any lower one, meets all the literals.
 * Without literals it is a lower bound.
 *
 * @param tree the decisions that show it from the earlier lemmas, as a certificate has them; empty
 *     if they were not recorded
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed.
public record Lemma(long ceiling, List<Literal> literals, byte[] tree) implements Serializable {}
