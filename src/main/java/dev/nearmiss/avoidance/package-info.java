/** Avoidance: the least burn that meets a target for Pc, and the least that guarantees CLEAR. */
@NullMarked
package dev.nearmiss.avoidance;

import org.jspecify.annotations.NullMarked;
