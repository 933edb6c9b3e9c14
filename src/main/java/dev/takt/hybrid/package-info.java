/** Heuristics for the hybrid flow shop. Internal. */
@NullMarked
package dev.takt.hybrid;

import org.jspecify.annotations.NullMarked;
