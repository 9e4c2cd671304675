/** The test over a window of time, for pairs with no brief closest approach. */
@NullMarked
package dev.nearmiss.encounter.internal.window;

import org.jspecify.annotations.NullMarked;
