/**
 * The states and covariances of one object and of a pair, with the bounds that follow from them.
 */
@NullMarked
package dev.nearmiss.encounter.internal.states;

import org.jspecify.annotations.NullMarked;
