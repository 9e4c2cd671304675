/** Which messages belong together, which are current, and which conflict. */
@NullMarked
package dev.nearmiss.events.internal.ledger;

import org.jspecify.annotations.NullMarked;
