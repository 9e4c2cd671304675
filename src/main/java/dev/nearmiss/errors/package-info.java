/** The exception that the library throws. */
@NullMarked
package dev.nearmiss.errors;

import org.jspecify.annotations.NullMarked;
