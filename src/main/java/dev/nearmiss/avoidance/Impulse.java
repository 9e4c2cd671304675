package dev.nearmiss.avoidance;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;

/**
 * A burn.
 *
 * @param deltaV on the object's RTN axes, in m/s
 * @param error the standard deviation of its size, as a fraction
 */
record Impulse(AbsoluteDate date, Vector3D deltaV, double error) {}
