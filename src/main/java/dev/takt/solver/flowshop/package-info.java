/** The flow shop's array view, and what its methods share. Internal. */
@NullMarked
package dev.takt.solver.flowshop;

import org.jspecify.annotations.NullMarked;
