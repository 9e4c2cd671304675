/** What a conjunction data message means, whichever parser read it. */
@NullMarked
package dev.nearmiss.encounter.internal.cdm;

import org.jspecify.annotations.NullMarked;
