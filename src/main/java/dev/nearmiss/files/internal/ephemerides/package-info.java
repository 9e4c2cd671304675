/** Reads tables of states and covariances. */
@NullMarked
package dev.nearmiss.files.internal.ephemerides;

import org.jspecify.annotations.NullMarked;
