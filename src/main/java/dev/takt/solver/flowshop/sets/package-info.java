/** The table that bounds a flow shop's tree by the set of jobs that a node leaves. Internal. */
@NullMarked
package dev.takt.solver.flowshop.sets;

import org.jspecify.annotations.NullMarked;
