/** Orbital dynamics that every package shares: two-body motion, J2 and small matrices. */
@NullMarked
package dev.nearmiss.internal.dynamics;

import org.jspecify.annotations.NullMarked;
