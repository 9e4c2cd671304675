/** The command line: options, exit codes and progress. Not part of the library. */
@NullMarked
package dev.nearmiss.cli;

import org.jspecify.annotations.NullMarked;
