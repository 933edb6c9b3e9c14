/** Proofs on a line: the tree of job orders with its bounds, and the tour for no-wait. Internal. */
@NullMarked
package dev.takt.solver.flowshop.line.exact;

import org.jspecify.annotations.NullMarked;
