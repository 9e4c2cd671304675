/** Where the bytes are: folders, gzip and ZIP. */
@NullMarked
package dev.nearmiss.files.internal.sources;

import org.jspecify.annotations.NullMarked;
