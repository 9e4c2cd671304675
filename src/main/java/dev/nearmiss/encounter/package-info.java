/** Conjunctions, and the models of relative motion that turn them into likelihoods. */
@NullMarked
package dev.nearmiss.encounter;

import org.jspecify.annotations.NullMarked;
