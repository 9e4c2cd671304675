/** Text for a terminal. */
@NullMarked
package dev.nearmiss.report.internal.text;

import org.jspecify.annotations.NullMarked;
