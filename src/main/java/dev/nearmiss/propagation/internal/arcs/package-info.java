/** What a trajectory is made of, whatever its source: arcs, each a course with its uncertainty. */
@NullMarked
package dev.nearmiss.propagation.internal.arcs;

import org.jspecify.annotations.NullMarked;
