/**
 * Searches for shops whose jobs have routes of their own: on machine sequences, on activity lists,
 * and by rules for order books. Internal.
 */
@NullMarked
package dev.takt.solver.shop;

import org.jspecify.annotations.NullMarked;
