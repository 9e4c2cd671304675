/** Ephemerides in no particular format: their checks, and how their segments become arcs. */
@NullMarked
package dev.nearmiss.propagation.internal.tables;

import org.jspecify.annotations.NullMarked;
