/** States and covariances from Orekit's propagators, from element sets and from other providers. */
@NullMarked
package dev.nearmiss.propagation.internal.propagators;

import org.jspecify.annotations.NullMarked;
