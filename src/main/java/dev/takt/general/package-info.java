/** Time windows, bounds and heuristics for any problem. Internal. */
@NullMarked
package dev.takt.general;

import org.jspecify.annotations.NullMarked;
