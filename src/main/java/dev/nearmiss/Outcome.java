package dev.nearmiss;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result for one reading of a conjunction.
 *
 * @param clearable whether smaller errors could make it clear, for no warning would still forbid
 *     that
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
    List<Warning> warnings) {}
