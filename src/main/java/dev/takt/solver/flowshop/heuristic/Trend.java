package dev.takt.solver.flowshop.heuristic;

/**
 * A beam search's coefficient that changes with depth. Plenty falls from near 1 to 0 as the free
 * jobs run out, and opening falls from 1 as the first are placed.
 */
public record Trend(double base, double byPlenty, double byOpening) {
  public double at(double plenty, double opening) {
    return base + byPlenty * plenty + byOpening * opening;
  }
}
