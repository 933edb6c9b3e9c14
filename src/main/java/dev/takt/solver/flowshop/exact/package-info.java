/**
 * The flow shop's branch-and-bound, with its certificates, checkpoints and cluster runs. Internal.
 */
@NullMarked
package dev.takt.solver.flowshop.exact;

import org.jspecify.annotations.NullMarked;
