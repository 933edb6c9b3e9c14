/** Heuristics for the flow shop that are meant to win. Internal. */
@NullMarked
package dev.takt.solver.flowshop.heuristic;

import org.jspecify.annotations.NullMarked;
