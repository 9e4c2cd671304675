/** The rules for planning and screening a fleet, which the triage and the commands share. */
@NullMarked
package dev.nearmiss.fleet.internal;

import org.jspecify.annotations.NullMarked;
