/** Where an object is by a propagator, an element set or another provider. */
@NullMarked
package dev.nearmiss.propagation.internal.propagators;

import org.jspecify.annotations.NullMarked;
