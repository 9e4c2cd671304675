/** The self-contained HTML page and its plots. */
@NullMarked
package dev.nearmiss.report.internal.html;

import org.jspecify.annotations.NullMarked;
