/** Avoidance plans in each format. */
@NullMarked
package dev.nearmiss.report.internal.plans;

import org.jspecify.annotations.NullMarked;
