/**
 * Job orders for flow shops under any objective, with releases, setups, blocking or no waiting: the
 * view and the heuristics. Internal.
 */
@NullMarked
package dev.takt.solver.flowshop.line;

import org.jspecify.annotations.NullMarked;
