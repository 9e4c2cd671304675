/** The way in to a trajectory for the library's other packages. */
@NullMarked
package dev.nearmiss.propagation.internal.access;

import org.jspecify.annotations.NullMarked;
