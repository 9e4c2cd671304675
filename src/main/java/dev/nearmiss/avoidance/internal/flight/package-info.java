/** What a burn does to an orbit, to its covariance and to a conjunction. */
@NullMarked
package dev.nearmiss.avoidance.internal.flight;

import org.jspecify.annotations.NullMarked;
