/** Measures predicted orbits against later or precise ones, and tests their covariances. */
@NullMarked
package dev.nearmiss.accuracy;

import org.jspecify.annotations.NullMarked;
