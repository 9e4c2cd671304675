package dev.nearmiss.cli.internal.screen;

import dev.nearmiss.files.RadiusSource;
import dev.nearmiss.propagation.ConjunctionFinder;

/**
 * How a run looks for approaches.
 *
 * @param radius the combined hard-body radius, in metres
 */
record Search(
    ConjunctionFinder finder, Windows windows, double radius, RadiusSource radiusSource) {}
