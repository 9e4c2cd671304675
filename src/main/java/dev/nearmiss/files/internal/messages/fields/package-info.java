/** The fields of one message, as text, whichever form they came in. */
@NullMarked
package dev.nearmiss.files.internal.messages.fields;

import org.jspecify.annotations.NullMarked;
