/**
 * The prover's propagation: bounds on variables, and one class for each family of rules. Internal.
 */
@NullMarked
package dev.takt.solver.prover.rules;

import org.jspecify.annotations.NullMarked;
