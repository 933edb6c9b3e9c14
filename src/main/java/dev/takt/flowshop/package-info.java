/** Bounds, heuristics and branch-and-bound for the permutation flow shop. Internal. */
@NullMarked
package dev.takt.flowshop;

import org.jspecify.annotations.NullMarked;
