/** The prover for job shops, open shops, flexible shops and projects. Internal. */
@NullMarked
package dev.takt.solver.prover;

import org.jspecify.annotations.NullMarked;
