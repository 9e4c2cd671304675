/** Cuts messages out of KVN, XML, JSON and CSV, and reads their fields. */
@NullMarked
package dev.nearmiss.files.internal.messages.forms;

import org.jspecify.annotations.NullMarked;
