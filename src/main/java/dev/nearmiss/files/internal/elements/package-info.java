/** Reads element sets for SGP4. */
@NullMarked
package dev.nearmiss.files.internal.elements;

import org.jspecify.annotations.NullMarked;
