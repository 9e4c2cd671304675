/** Encounters that are judged over a window of time. */
@NullMarked
package dev.nearmiss.encounter.internal.window;

import org.jspecify.annotations.NullMarked;
