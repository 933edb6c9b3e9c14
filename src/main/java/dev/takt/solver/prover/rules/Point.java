package dev.takt.solver.prover.rules;

/** A time that lies a fixed offset behind a variable, as an end does behind its start. */
public record Point(int variable, long offset) {}
