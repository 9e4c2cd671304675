/** Where an object is between the states of a table. */
@NullMarked
package dev.nearmiss.propagation.internal.interpolation;

import org.jspecify.annotations.NullMarked;
