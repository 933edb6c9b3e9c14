/** The array view of a problem with one stage. Internal. */
@NullMarked
package dev.takt.solver.parallel;

import org.jspecify.annotations.NullMarked;
