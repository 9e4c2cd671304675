/** Assesses many inputs on several threads, and reports them in order. */
@NullMarked
package dev.nearmiss.cli.internal.batch;

import org.jspecify.annotations.NullMarked;
