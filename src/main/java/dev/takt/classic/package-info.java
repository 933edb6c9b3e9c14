/** The five papers' methods as published, and the textbook rules. */
@NullMarked
package dev.takt.classic;

import org.jspecify.annotations.NullMarked;
