/** When operations can run: working time, setups, the placer and the left shift. */
@NullMarked
package dev.takt.timing;

import org.jspecify.annotations.NullMarked;
