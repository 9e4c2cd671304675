package dev.nearmiss;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.internal.states.EncounterTiming;
import dev.nearmiss.encounter.internal.window.Cell;
import dev.nearmiss.encounter.internal.window.WindowLikelihood;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;

/**
 * The ways in which one conjunction can be read: with either stated radius, with each stated scale
 * factor, and with the drag errors independent or shared. The usual one comes first, and decides
 * unless another gives a worse verdict.
 */
final class Readings {
  /** The readings up to the first HIGH_RISK one. The rest cannot be worse, and are deferred. */
  private final List<Outcome> assessed;

  private final List<Supplier<Outcome>> deferred;
  private final Outcome deciding;
  private final List<Warning> warnings;

  /** Computed on first use. Threads that race compute the same list. */
  private volatile @Nullable List<Outcome> all;

  private Readings(List<Supplier<Outcome>> readings) {
    this.assessed = new ArrayList<>();
    Outcome last;
    do {
      last = readings.get(assessed.size()).get();
      assessed.add(last);
    } while (assessed.size() < readings.size() && last.verdict() != Verdict.HIGH_RISK);
    this.deferred = readings.subList(assessed.size(), readings.size());
    this.deciding = worst(assessed);
    this.warnings = explain(assessed.get(0), deciding);
  }

  static Readings of(Conjunction given, Settings settings) {
    List<Supplier<Outcome>> readings = new ArrayList<>();
    for (Conjunction reading : alternatives(prepare(given, settings))) {
      RealMatrix shared = settings.sharedDrag == SharedDrag.OFF ? null : sharedDrag(reading);
      if (shared == null || settings.sharedDrag == SharedDrag.BOTH) {
        readings.add(() -> new ReadingAssessor(settings, reading, false).assess());
      }
      if (shared != null) {
        readings.add(
            () ->
                new ReadingAssessor(settings, reading.withCrossCovariance(shared), true).assess());
      }
    }
    return new Readings(readings);
  }

  List<Outcome> all() {
    List<Outcome> found = deferred.isEmpty() ? assessed : all;
    if (found == null) {
      found = Stream.concat(assessed.stream(), deferred.stream().map(Supplier::get)).toList();
      all = found;
    }
    return found;
  }

  Outcome deciding() {
    return deciding;
  }

  /** The deciding reading's warnings, and the one that says why it decides. */
  List<Warning> warnings() {
    return warnings;
  }

  /** Each combination of the stated radii and scale factors, the usual one first. */
  private static List<Conjunction> alternatives(Conjunction usual) {
    List<Conjunction> all = new ArrayList<>(List.of(usual));
    usual.getAlternativeRadius().ifPresent(radius -> all.add(usual.withHardBodyRadius(radius)));
    for (Conjunction each : List.copyOf(all)) {
      usual
          .getPrimary()
          .getAlternativeSigmaScales()
          .forEach(k -> all.add(each.withSigmaScale(k, 1)));
    }
    for (Conjunction each : List.copyOf(all)) {
      usual
          .getSecondary()
          .getAlternativeSigmaScales()
          .forEach(k -> all.add(each.withSigmaScale(1, k)));
    }
    return all;
  }

  static Readings of(Outcome only) {
    return new Readings(List.of(() -> only));
  }

  /** The worst reading with the shared drag error, if there is any. */
  Optional<Outcome> sharingDrag() {
    List<Outcome> sharing =
        Stream.concat(Stream.of(deciding), all().stream()).filter(Outcome::sharesDrag).toList();
    return sharing.isEmpty() ? Optional.empty() : Optional.of(worst(sharing));
  }

  private static Outcome worst(List<Outcome> outcomes) {
    Outcome worst = outcomes.get(0);
    for (Outcome outcome : outcomes) {
      worst = outcome.verdict().isGraverThan(worst.verdict()) ? outcome : worst;
    }
    return worst;
  }

  private static Conjunction prepare(Conjunction given, Settings settings) {
    Conjunction scaled =
        settings.primaryScale == 1 && settings.secondaryScale == 1
            ? given
            : given.withSigmaScale(settings.primaryScale, settings.secondaryScale);
    if (settings.window.isEmpty() || scaled.getWindow().isPresent()) {
      return scaled;
    }
    double seconds = settings.window.getAsDouble();
    AbsoluteDate date = scaled.getDate();
    Conjunction windowed =
        scaled.withWindow(TimeInterval.of(date.shiftedBy(-seconds), date.shiftedBy(seconds)));
    return scaled.isSlow() || hasOtherRisk(scaled, windowed, settings) ? windowed : scaled;
  }

  /**
   * Whether the user's window holds a risk besides this fast pass. If not, the pass keeps its exact
   * test, which is more powerful than the window's.
   */
  private static boolean hasOtherRisk(Conjunction pass, Conjunction windowed, Settings settings) {
    if (!pass.getPrimary().hasVelocityCovariance()
        || !pass.getSecondary().hasVelocityCovariance()
        || !Model.CURVED.appliesTo(pass)) {
      return false;
    }
    try {
      Likelihood own = Model.CURVED.getLikelihood(pass);
      return own.isOverWindow()
          || (own.getEstimate() > pass.getHardBodyRadius()
              && Model.CURVED.getLikelihood(windowed) instanceof WindowLikelihood window
              && (!window.isCoveredBy(own) || mayMeetAgain(windowed, window, settings)));
    } catch (NearmissException e) {
      // Use the window. Its assessment will fail in the same way, and report the failure.
      return true;
    }
  }

  /**
   * Whether two co-orbital objects could collide at another time in the window, given the
   * allowance.
   */
  private static boolean mayMeetAgain(
      Conjunction pair, WindowLikelihood window, Settings settings) {
    if (pair.getRelativeSpeed()
        > EncounterTiming.CO_ORBITAL_SPEED
            * pair.getPrimary().getOrbit().getPVCoordinates().getVelocity().getNorm()) {
      return false;
    }
    Cell before = window.timeline().cellAt(-1e-3);
    Cell after = window.timeline().cellAt(1e-3);
    DoublePredicate own = time -> time > before.from && time < after.to;
    Fit fit =
        window.fit(
            settings.thresholdFor(pair),
            time ->
                own.test(time)
                    ? 0
                    : pair.getAllowanceAt(pair.getDate().shiftedBy(time)).getMetres(),
            true);
    return !own.test(fit.getTimeShift())
        && settings.law.getWindowPValue(fit.getRoot()) > settings.level;
  }

  /**
   * The cross-covariance g₁ g₂ᵀ of the objects' drag errors g₁ and g₂. It is null unless both are
   * stated and the caller gave no cross-covariance.
   */
  private static @Nullable RealMatrix sharedDrag(Conjunction conjunction) {
    Optional<PVCoordinates> first = conjunction.getPrimary().getDragError();
    Optional<PVCoordinates> second = conjunction.getSecondary().getDragError();
    if (first.isEmpty() || second.isEmpty() || conjunction.getCrossCovariance().isPresent()) {
      return null;
    }
    return new ArrayRealVector(StateVectors.of(first.get()), false)
        .outerProduct(new ArrayRealVector(StateVectors.of(second.get()), false));
  }

  private static List<Warning> explain(Outcome usual, Outcome deciding) {
    if (deciding.verdict() == usual.verdict()) {
      return deciding.warnings();
    }
    var differences = new StringJoiner(" and ");
    double radius = deciding.conjunction().getHardBodyRadius();
    if (radius != usual.conjunction().getHardBodyRadius()) {
      differences.add("the other stated radius, " + Figures.metres(radius));
    }
    describeScale("primary", usual.conjunction().getPrimary(), deciding.conjunction().getPrimary())
        .ifPresent(differences::add);
    describeScale(
            "secondary", usual.conjunction().getSecondary(), deciding.conjunction().getSecondary())
        .ifPresent(differences::add);
    if (deciding.sharesDrag() != usual.sharesDrag()) {
      differences.add("the drag error shared");
    }
    String message =
        "The figures are those with "
            + differences
            + ". The usual reading gives only "
            + usual.verdict()
            + ", with Pc "
            + Figures.chance(usual.deciding().getProbabilityOfCollision().getValue())
            + " and p "
            + Figures.chance(usual.deciding().getPValue())
            + " at a radius of "
            + Figures.metres(usual.conjunction().getHardBodyRadius())
            + ".";
    Warning worse = Warning.of(Warning.Code.GRAVER_READING, message).withChangedVerdict();
    return Stream.concat(Stream.of(worse), deciding.warnings().stream()).toList();
  }

  private static Optional<String> describeScale(String role, ObjectState usual, ObjectState read) {
    double factor =
        Math.sqrt(
            read.getCovariance().getMatrix().getTrace()
                / usual.getCovariance().getMatrix().getTrace());
    return Math.abs(factor - 1) > 1e-9
        ? Optional.of("the " + role + "'s sigmas times the stated factor " + Figures.plain(factor))
        : Optional.empty();
  }
}
