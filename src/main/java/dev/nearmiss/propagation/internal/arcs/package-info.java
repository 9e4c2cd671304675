/** What a trajectory is made of, whatever its source: arcs, each with states and a covariance. */
@NullMarked
package dev.nearmiss.propagation.internal.arcs;

import org.jspecify.annotations.NullMarked;
