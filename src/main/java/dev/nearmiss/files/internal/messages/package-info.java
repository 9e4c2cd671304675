/** What a message's fields mean: the two states, the radius, and how far to trust them. */
@NullMarked
package dev.nearmiss.files.internal.messages;

import org.jspecify.annotations.NullMarked;
