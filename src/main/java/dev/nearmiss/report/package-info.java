/** The command line's text, JSON, CSV and HTML output. Not part of the library. */
@NullMarked
package dev.nearmiss.report;

import org.jspecify.annotations.NullMarked;
