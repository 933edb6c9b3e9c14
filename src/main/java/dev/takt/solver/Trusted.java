package dev.takt.solver;

import dev.takt.search.Method;

/** One of Takt's own methods: a study believes its proofs, and runs it without a guard. */
public interface Trusted extends Method {}
