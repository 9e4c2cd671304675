/**
 * The user's own satellites: the {@linkplain dev.nearmiss.fleet.FleetFile fleet file} that
 * describes them, and what to do about their conjunctions today.
 */
@NullMarked
package dev.nearmiss.fleet;

import org.jspecify.annotations.NullMarked;
