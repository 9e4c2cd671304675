/** What every format shows: its entries, fields and words. */
@NullMarked
package dev.nearmiss.report.internal.content;

import org.jspecify.annotations.NullMarked;
