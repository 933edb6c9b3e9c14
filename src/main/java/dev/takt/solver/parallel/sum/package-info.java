/** Search on one stage under a weighted sum. Internal. */
@NullMarked
package dev.takt.solver.parallel.sum;

import org.jspecify.annotations.NullMarked;
