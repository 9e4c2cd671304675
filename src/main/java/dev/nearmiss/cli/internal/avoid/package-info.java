/** The command that plans burns. */
@NullMarked
package dev.nearmiss.cli.internal.avoid;

import org.jspecify.annotations.NullMarked;
