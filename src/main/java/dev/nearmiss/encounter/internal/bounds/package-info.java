/** Bounds on errors that no covariance holds. */
@NullMarked
package dev.nearmiss.encounter.internal.bounds;

import org.jspecify.annotations.NullMarked;
