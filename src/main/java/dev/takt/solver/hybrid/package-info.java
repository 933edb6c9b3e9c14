/** Heuristics for the hybrid flow shop. Internal. */
@NullMarked
package dev.takt.solver.hybrid;

import org.jspecify.annotations.NullMarked;
