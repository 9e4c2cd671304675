/** The likeliest grazing pass of a short encounter. */
@NullMarked
package dev.nearmiss.encounter.internal.fit;

import org.jspecify.annotations.NullMarked;
