/** From bytes to values: encodings, lines, numbers, units and dates. */
@NullMarked
package dev.nearmiss.files.internal.text;

import org.jspecify.annotations.NullMarked;
