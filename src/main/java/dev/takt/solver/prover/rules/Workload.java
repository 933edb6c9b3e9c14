package dev.takt.solver.prover.rules;

/**
 * Operations that must run on a pool of machines, with a variable for the work that they do before
 * a time in the middle. The machines times the horizon are at most 2⁶¹.
 *
 * @param operations more than the machines; also the variables of their starts
 * @param lengths above 0
 */
@SuppressWarnings("ArrayRecordComponent")
public record Workload(int variable, int[] operations, long[] lengths, int machines, long middle) {}
