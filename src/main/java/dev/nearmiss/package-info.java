/**
 * Conjunction assessment: inference on the miss distance beside the collision probability. Start at
 * {@link dev.nearmiss.ConjunctionAssessor}. All types are immutable and thread-safe, in SI units,
 * unless they say otherwise.
 */
@NullMarked
package dev.nearmiss;

import org.jspecify.annotations.NullMarked;
