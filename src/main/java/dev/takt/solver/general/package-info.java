/** Dispatching and local search for any problem. Internal. */
@NullMarked
package dev.takt.solver.general;

import org.jspecify.annotations.NullMarked;
