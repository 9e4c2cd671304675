/** Results as CCSDS conjunction data messages, for another operator. */
@NullMarked
package dev.nearmiss.report.internal.cdm;

import org.jspecify.annotations.NullMarked;
