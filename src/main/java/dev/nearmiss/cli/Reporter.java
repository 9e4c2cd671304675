package dev.nearmiss.cli;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.events.Notice;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import java.io.IOException;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Hands a run's results to its report, in the order of the input, on one thread.
 *
 * @param assessment what assesses a conjunction from a file
 */
record Reporter(
    Batch batch,
    Progress progress,
    Account account,
    BiFunction<Conjunction, String, ConjunctionResult> assessment) {

  void result(Result result) throws IOException {
    Optional<Notice> docked = account.docked(result);
    if (docked.isPresent()) {
      batch.notice(docked.get());
      return;
    }
    String source = result.source();
    for (Conjunction conjunction : result.conjunctions()) {
      batch.add(source, () -> assessment.apply(conjunction, source));
    }
    for (Notice notice : account.note(result)) {
      batch.notice(notice);
    }
  }

  void tell(Notice.Kind kind, String message) throws IOException {
    batch.notice(Notice.of(kind, message));
  }

  /** Says what was screened. */
  void finish() throws IOException {
    for (Notice notice : account.close()) {
      batch.notice(notice);
    }
  }
}
