/** Finds the close approaches of two objects. */
@NullMarked
package dev.nearmiss.propagation.internal.search;

import org.jspecify.annotations.NullMarked;
