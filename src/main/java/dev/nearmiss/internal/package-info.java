/** Small rules that all packages share. Like every {@code internal} package, no part of the API. */
@NullMarked
package dev.nearmiss.internal;

import org.jspecify.annotations.NullMarked;
