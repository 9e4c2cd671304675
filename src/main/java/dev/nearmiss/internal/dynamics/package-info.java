/** Orbital dynamics that every package shares: J2, transition matrices, TCA and elements. */
@NullMarked
package dev.nearmiss.internal.dynamics;

import org.jspecify.annotations.NullMarked;
