/** JSON. */
@NullMarked
package dev.nearmiss.report.internal.json;

import org.jspecify.annotations.NullMarked;
