/** What a model leaves out of a conjunction: bounded, or checked by simulation. */
@NullMarked
package dev.nearmiss.encounter.internal.audit;

import org.jspecify.annotations.NullMarked;
