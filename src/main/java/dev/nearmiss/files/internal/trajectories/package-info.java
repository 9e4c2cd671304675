/** What the readers of ephemerides and of element sets share. */
@NullMarked
package dev.nearmiss.files.internal.trajectories;

import org.jspecify.annotations.NullMarked;
