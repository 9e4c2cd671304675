/** The parsers of each format of ephemeris and element set, and the detection of the format. */
@NullMarked
package dev.nearmiss.files.internal.trajectories;

import org.jspecify.annotations.NullMarked;
