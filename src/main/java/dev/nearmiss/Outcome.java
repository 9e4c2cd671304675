package dev.nearmiss;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result for one reading of a conjunction.
 *
 * @param clearable whether smaller errors could make it clear, because no other warning forbids
 *     that
 * @param grossErrorRate the chance that either object's state is simply wrong
 * @param grossErrorsBelowLevel whether that chance is below the level
 * @param heldByGrossErrors whether it would be clear but for that chance
 */
record Outcome(
    Conjunction conjunction,
    boolean sharesDrag,
    ModelResult plane,
    ModelResult deciding,
    AllowanceCheck check,
    @Nullable SimulatedPc simulation,
    Verdict verdict,
    boolean clearable,
    double grossErrorRate,
    boolean grossErrorsBelowLevel,
    boolean heldByGrossErrors,
    List<Warning> warnings) {}
