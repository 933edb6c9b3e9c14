/** Heuristics, bounds and exact methods for problems with one stage. Internal. */
@NullMarked
package dev.takt.parallel;

import org.jspecify.annotations.NullMarked;
