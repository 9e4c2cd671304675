/** Models of relative motion, as functions of the standardized errors. */
@NullMarked
package dev.nearmiss.encounter.internal.motion;

import org.jspecify.annotations.NullMarked;
