/** Monte Carlo checks of the tests and of the collision probability. */
@NullMarked
package dev.nearmiss.study;

import org.jspecify.annotations.NullMarked;
