/** Threads, and the way to vector code and native libraries. */
@NullMarked
package dev.takt.runtime;

import org.jspecify.annotations.NullMarked;
