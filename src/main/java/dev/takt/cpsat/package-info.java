/** The back ends from OR-Tools, and the only code that uses its solvers. Internal. */
@NullMarked
package dev.takt.cpsat;

import org.jspecify.annotations.NullMarked;
