/** The library's exception, and the wording of refused arguments. */
@NullMarked
package dev.nearmiss.errors;

import org.jspecify.annotations.NullMarked;
