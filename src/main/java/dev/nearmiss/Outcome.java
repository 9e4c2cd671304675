package dev.nearmiss;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one reading of a conjunction comes to. */
record Outcome(
    Conjunction conjunction,
    boolean sharesDrag,
    ModelResult plane,
    ModelResult deciding,
    Guard guard,
    @Nullable SimulatedPc simulation,
    Verdict verdict,
    List<Warning> warnings) {}
