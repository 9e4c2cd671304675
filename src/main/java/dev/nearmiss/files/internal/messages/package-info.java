/** Finds the conjunction messages in KVN, XML, JSON and CSV, and reads their fields. */
@NullMarked
package dev.nearmiss.files.internal.messages;

import org.jspecify.annotations.NullMarked;
