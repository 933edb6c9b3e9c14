/** What Takt's own methods share: their base class, their parameters and their pacing. */
@NullMarked
package dev.takt.solver;

import org.jspecify.annotations.NullMarked;
