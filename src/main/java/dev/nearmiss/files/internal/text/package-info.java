/** From bytes to text: folders, archives, encodings, and the tokens of KVN and XML. */
@NullMarked
package dev.nearmiss.files.internal.text;

import org.jspecify.annotations.NullMarked;
