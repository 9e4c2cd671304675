/** What Orekit needs before a file can be read, and the frames that files name. */
@NullMarked
package dev.nearmiss.files.internal.data;

import org.jspecify.annotations.NullMarked;
