/** CSV. */
@NullMarked
package dev.nearmiss.report.internal.csv;

import org.jspecify.annotations.NullMarked;
