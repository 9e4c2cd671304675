package dev.nearmiss.encounter.internal.window;

import static dev.nearmiss.internal.dynamics.Matrices.norm;

import dev.nearmiss.internal.Normal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The times of a window at which a collision may happen, and a density to draw them from. */
final class RiskyTimes {
  /** Times at which r² exceeds its minimum by this much have a millionth of the peak risk: e⁻¹⁴. */
  private static final double IRRELEVANT = 28;

  /** Halves spans until the risk is nearly constant in each. Where it is low, it may vary more. */
  private static final Scan.Detail EVEN =
      (bound, span, least) -> {
        double excess = bound * bound - least * least;
        double top =
            span == null
                ? Double.POSITIVE_INFINITY
                : Math.max(0, Math.max(span.start().root, span.end().root));
        return least > Normal.UNDERFLOW
            || excess > IRRELEVANT
            || top * top - bound * bound < 1.5 + excess / 2;
      };

  final List<Bracket> spans = new ArrayList<>();
  final double leastRoot;
  private final double[] cumulative;

  RiskyTimes(Timeline timeline, double radius) {
    var scan = new Scan(timeline.cells(), cell -> radius, timeline.floor(), EVEN, 1e-2);
    leastRoot = Math.max(0, scan.best().root);
    scan.spans().stream()
        .filter(span -> excess(span) <= IRRELEVANT && span.length() > 0)
        .forEach(spans::add);
    double total = spans.stream().mapToDouble(Bracket::length).sum();
    cumulative = new double[spans.size() + 1];
    for (int i = 0; i < spans.size(); i++) {
      Bracket span = spans.get(i);
      MostLikelyContact contact = span.lower();
      // The chance of being inside, times the rate at which the objects leave again.
      double mass = Math.exp(-excess(span) / 2) * span.length();
      for (double sigma : contact.errors.sigmas) {
        mass *= Math.min(1, radius / sigma);
      }
      cumulative[i + 1] =
          cumulative[i] + mass * (norm(contact.sample.velocity()) / radius + 1 / total);
    }
  }

  private double excess(Bracket span) {
    return span.bound() * span.bound() - leastRoot * leastRoot;
  }

  /** The index of the span in which the cumulative distribution reaches a given probability. */
  int indexAt(double share) {
    int found = Arrays.binarySearch(cumulative, share * cumulative[spans.size()]);
    return Math.min(spans.size() - 1, found >= 0 ? found : -found - 2);
  }

  /** The density within a span, per second. */
  double density(int index) {
    return (cumulative[index + 1] - cumulative[index])
        / (cumulative[spans.size()] * spans.get(index).length());
  }
}
