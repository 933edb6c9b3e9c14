/** Readers and writers of problem, schedule and result files. Internal. */
@NullMarked
package dev.takt.io;

import org.jspecify.annotations.NullMarked;
