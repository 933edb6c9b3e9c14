/** The prover for job shops, open shops, flexible shops and projects. Internal. */
@NullMarked
package dev.takt.prover;

import org.jspecify.annotations.NullMarked;
