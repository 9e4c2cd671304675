/** One object on the grid of a search, with bounds on where it can be between its samples. */
@NullMarked
package dev.nearmiss.propagation.internal.sampling;

import org.jspecify.annotations.NullMarked;
