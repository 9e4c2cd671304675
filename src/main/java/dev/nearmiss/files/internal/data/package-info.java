/** The leap seconds and celestial bodies that Orekit needs before a file can be read. */
@NullMarked
package dev.nearmiss.files.internal.data;

import org.jspecify.annotations.NullMarked;
