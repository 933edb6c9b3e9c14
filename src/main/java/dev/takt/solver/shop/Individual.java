package dev.takt.solver.shop;

/**
 * A schedule in a population: its operations by start, their options and starts, its objective, and
 * the members of skills if there are any.
 */
@SuppressWarnings("ArrayRecordComponent") // Members are never changed or compared.
public record Individual(int[] list, int[] options, long[] start, long value, int[][] members) {
  public Individual(int[] list, int[] options, long[] start, long value) {
    this(list, options, start, value, new int[0][]);
  }
}
