/**
 * Likelihood inference on a miss distance, after Elkantassi and Davison, "Space Oddity? A
 * Statistical Formulation of Conjunction Assessment", which these pages call "the paper". The
 * package knows nothing of orbits or files.
 */
@NullMarked
package dev.nearmiss.inference;

import org.jspecify.annotations.NullMarked;
