/** The assess command. */
@NullMarked
package dev.nearmiss.cli.internal.assess;

import org.jspecify.annotations.NullMarked;
