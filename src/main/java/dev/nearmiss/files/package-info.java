/** Conjunction messages and ephemeris files, and the Orekit data needed to read them. */
@NullMarked
package dev.nearmiss.files;

import org.jspecify.annotations.NullMarked;
