/**
 * The search for order books: a tuned dispatching rule, and then annealing window by window.
 * Internal.
 */
@NullMarked
package dev.takt.solver.shop.orders;

import org.jspecify.annotations.NullMarked;
