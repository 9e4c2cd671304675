/** Chooses the writer of a format. Each format has a room below. */
@NullMarked
package dev.nearmiss.report.internal;

import org.jspecify.annotations.NullMarked;
