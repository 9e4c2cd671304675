/** From propagators and ephemerides to conjunctions. */
@NullMarked
package dev.nearmiss.propagation;

import org.jspecify.annotations.NullMarked;
