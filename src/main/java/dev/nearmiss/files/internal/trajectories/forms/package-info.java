/** Tells the form of each part of a trajectory file, and hands it to its reader. */
@NullMarked
package dev.nearmiss.files.internal.trajectories.forms;

import org.jspecify.annotations.NullMarked;
