/** The calibrate command. */
@NullMarked
package dev.nearmiss.cli.internal.calibrate;

import org.jspecify.annotations.NullMarked;
