/** Mathematical formulations, independent of any engine. Internal. */
@NullMarked
package dev.takt.model;

import org.jspecify.annotations.NullMarked;
