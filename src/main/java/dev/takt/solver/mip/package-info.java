/** The mixed-integer model, and ojAlgo and SCIP as its engines. */
@NullMarked
package dev.takt.solver.mip;

import org.jspecify.annotations.NullMarked;
