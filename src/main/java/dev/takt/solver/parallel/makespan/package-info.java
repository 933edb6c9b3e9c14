/** Search on one stage under makespan or maximum lateness. Internal. */
@NullMarked
package dev.takt.solver.parallel.makespan;

import org.jspecify.annotations.NullMarked;
