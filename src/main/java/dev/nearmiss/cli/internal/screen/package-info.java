/** The screen command, and what feeds it trajectories. */
@NullMarked
package dev.nearmiss.cli.internal.screen;

import org.jspecify.annotations.NullMarked;
