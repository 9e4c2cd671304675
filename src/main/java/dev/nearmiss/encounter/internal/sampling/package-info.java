/** The collision probability of a window, by drawing pairs of orbits that collide. */
@NullMarked
package dev.nearmiss.encounter.internal.sampling;

import org.jspecify.annotations.NullMarked;
