/** The search for the least burn, and its confirmation. */
@NullMarked
package dev.nearmiss.avoidance.internal;

import org.jspecify.annotations.NullMarked;
