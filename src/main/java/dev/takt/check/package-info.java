/**
 * The checker, with one class for each family of rules. It reads only what a problem states, and
 * works out ends, setups and working time by itself.
 */
@NullMarked
package dev.takt.check;

import org.jspecify.annotations.NullMarked;
