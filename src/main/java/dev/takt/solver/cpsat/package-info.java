/** CP-SAT on whole problems and on tours. */
@NullMarked
package dev.takt.solver.cpsat;

import org.jspecify.annotations.NullMarked;
