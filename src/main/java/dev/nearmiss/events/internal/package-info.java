/** A message's conjunction, found again with the operator's own ephemeris. */
@NullMarked
package dev.nearmiss.events.internal;

import org.jspecify.annotations.NullMarked;
