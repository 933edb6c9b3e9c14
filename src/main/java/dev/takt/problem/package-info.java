/**
 * The problem model, schedules and the independent checker. Public API.
 *
 * <p>Jobs, stages, operations and machines are numbered from 0. A {@code long} time is a count of
 * ticks; {@link dev.takt.problem.Problem#time} turns it into the user's unit.
 */
@NullMarked
package dev.takt.problem;

import org.jspecify.annotations.NullMarked;
