/** A trajectory as a CCSDS ephemeris message. */
@NullMarked
package dev.nearmiss.report.internal.oem;

import org.jspecify.annotations.NullMarked;
