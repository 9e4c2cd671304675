/** The options that several commands share. */
@NullMarked
package dev.nearmiss.cli.internal.options;

import org.jspecify.annotations.NullMarked;
