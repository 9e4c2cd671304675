/**
 * Ephemerides in no particular format: their checks, their interpolation, and the burns that they
 * show.
 */
@NullMarked
package dev.nearmiss.propagation.internal.tables;

import org.jspecify.annotations.NullMarked;
