/** The command line. Internal. */
@NullMarked
package dev.takt.cli;

import org.jspecify.annotations.NullMarked;
