/** Carries covariances through time, along a table or with a propagator. */
@NullMarked
package dev.nearmiss.propagation.internal.covariances;

import org.jspecify.annotations.NullMarked;
