/** Events: the messages and screening results about one close approach, and which of them count. */
@NullMarked
package dev.nearmiss.events;

import org.jspecify.annotations.NullMarked;
