/** The numbers of one object and of a pair, and the small matrix algebra on them. */
@NullMarked
package dev.nearmiss.encounter.internal.states;

import org.jspecify.annotations.NullMarked;
