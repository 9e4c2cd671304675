/** Writes results as JSON, CSV, HTML, text or CCSDS conjunction data messages. */
@NullMarked
package dev.nearmiss.report;

import org.jspecify.annotations.NullMarked;
