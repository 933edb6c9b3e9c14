package dev.takt.solver.shop;

/**
 * A schedule in a population: its operations by start, their options and starts, and its objective.
 */
@SuppressWarnings("ArrayRecordComponent") // Members are never changed or compared.
public record Individual(int[] list, int[] options, long[] start, long value) {}
