/** A run's streams, files, progress bar and exit statuses. */
@NullMarked
package dev.nearmiss.cli.internal.console;

import org.jspecify.annotations.NullMarked;
