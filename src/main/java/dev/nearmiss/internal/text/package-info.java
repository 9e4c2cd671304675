/** The values that files hold: numbers with their digits, units, dates, and blocks of keys. */
@NullMarked
package dev.nearmiss.internal.text;

import org.jspecify.annotations.NullMarked;
