/**
 * Chooses the writer of a format. HTML and the content that all formats share have packages below.
 */
@NullMarked
package dev.nearmiss.report.internal;

import org.jspecify.annotations.NullMarked;
