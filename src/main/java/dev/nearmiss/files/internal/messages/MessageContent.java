package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.Conjunction;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * What one message says.
 *
 * @param radius where the conjunction's radius came from
 * @param id its MESSAGE_ID
 * @param pc what its provider concluded
 */
public record MessageContent(
    Conjunction conjunction,
    RadiusRule.Source radius,
    @Nullable String id,
    @Nullable AbsoluteDate created,
    OptionalDouble pc) {}
