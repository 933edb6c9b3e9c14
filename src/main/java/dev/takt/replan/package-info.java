/**
 * An earlier plan, what is reported of it, what follows for the present, and what a new plan
 * changes.
 */
@NullMarked
package dev.takt.replan;

import org.jspecify.annotations.NullMarked;
