package dev.nearmiss.report.internal.content;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Dilution;
import dev.nearmiss.Margin;
import dev.nearmiss.PcAttempt;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;

/**
 * One assessed message or screened pass, as the writers need it. Unless a method says that a text
 * is printable, the writer must escape it.
 *
 * <p>Figures that take time are computed once, on the thread that prepares the result. A large
 * report then {@linkplain #release releases} the assessment, and keeps what a table's row shows.
 */
public final class ConjunctionResult {

  /** The order of risk: by verdict, then Pc, then p. */
  public static final Comparator<ConjunctionResult> RISKIEST_FIRST =
      Comparator.comparing(ConjunctionResult::verdict)
          .thenComparingDouble(result -> -result.pc)
          .thenComparingDouble(result -> -result.pValue);

  private final String source;
  private final @Nullable String input;
  private final String givenRadiusSource;
  private final @Nullable String anonymousEvent;
  private final @Nullable AbsoluteDate created;
  private final AbsoluteDate tca;
  private final @Nullable TimeInterval window;
  private final AbsoluteDate end;
  private final ConjunctionAssessor assessor;
  private final Verdict verdict;
  private final double radius;
  private final double threshold;
  private final double pc;
  private final double pValue;
  private final double missDistance;
  private final List<Warning> warnings;

  private @Nullable String messageId;
  private @Nullable Update update;
  private @Nullable Cache cache = new Cache();
  private @Nullable Geometry geometry;
  private @Nullable Limits interval;
  private @Nullable NextStep nextStep;
  private List<String> notes = List.of();
  private boolean explained;
  private double turningFactor = Double.NaN;

  /** A confidence interval for the miss distance, in metres. A limit that is not known is null. */
  public record Limits(@Nullable Double lower, @Nullable Double upper) {

    /** The two-sided interval of a test. */
    public static Limits of(Inference inference, Method method, Style style) {
      return new Limits(
          Defined.lower(inference, method, style), Defined.upper(inference, method, style));
    }

    @Override
    public String toString() {
      return Words.interval(lower, upper);
    }
  }

  /** The two objects and their miss vector; the period is the primary's, in seconds. */
  private record Geometry(
      ObjectFacts primary, ObjectFacts secondary, Vector3D missRtn, double period) {}

  /** Figures that are computed on first use, and released with the assessment. */
  private static final class Cache {
    @Nullable Margin margin;
    boolean marginTried;
    @Nullable Boolean primaryDominates;
    @Nullable Dilution dilution;
    @Nullable List<PcAttempt> comparison;
  }

  private ConjunctionResult(Update update, String radiusSource, @Nullable String input) {
    Assessment assessment = update.getAssessment();
    this.update = update;
    this.source = update.getSource();
    this.input = input;
    this.givenRadiusSource = radiusSource;
    this.messageId = update.getMessage().flatMap(ConjunctionMessage::getMessageId).orElse(null);
    this.anonymousEvent = update.getMessage().flatMap(ConjunctionMessage::getEventId).orElse(null);
    this.created = update.getCreationDate().orElse(null);
    this.tca = assessment.getConjunction().getDate();
    this.window = assessment.getWindow().orElse(null);
    this.end = assessment.getSpan().getEndDate();
    this.assessor = assessment.getAssessor();
    this.verdict = assessment.getVerdict();
    this.radius = assessment.getReading().getHardBodyRadius();
    this.threshold = assessment.getThreshold();
    this.pc = assessment.getProbabilityOfCollision().getValue();
    this.pValue = assessment.getPValue();
    this.missDistance = assessment.getConjunction().getMissDistance();
    this.warnings = assessment.getWarnings();
  }

  /**
   * Describes an update.
   *
   * @param input the command-line argument that would read the update's message again; unused if it
   *     has no message
   */
  public static ConjunctionResult of(Update update, String input) {
    return update
        .getMessage()
        .map(
            message ->
                new ConjunctionResult(update, Words.name(message.getHardBodyRadiusSource()), input))
        .orElseGet(() -> new ConjunctionResult(update, "option", null));
  }

  /** Describes a pass that a screening found. */
  public static ConjunctionResult of(Assessment assessment, String source, String radiusSource) {
    return new ConjunctionResult(Update.of(assessment, source), radiusSource, null);
  }

  /** Names the primary's ephemeris. */
  public ConjunctionResult withEphemeris(String name) {
    return new ConjunctionResult(update().withEphemerisName(name), givenRadiusSource, input);
  }

  /** The same message's result after a burn. The provider's Pc was for the orbit without it. */
  public ConjunctionResult after(Assessment assessment) {
    Update before = update();
    Update after = Update.of(assessment, source);
    after = before.getCreationDate().map(after::withCreationDate).orElse(after);
    after = before.getOriginator().map(after::withOriginator).orElse(after);
    after = before.getEphemerisName().map(after::withEphemerisName).orElse(after);
    var result = new ConjunctionResult(after, givenRadiusSource, null);
    result.messageId = messageId;
    return result;
  }

  /** Computes all that a table's row shows, so that the assessment can be released. */
  public ConjunctionResult explained(Style style) {
    explained = true;
    geometry();
    turningFactor = margin().map(known -> known.getTurningFactor().orElse(0)).orElse(Double.NaN);
    nextStep().explain(this);
    notes = Explanation.notes(this, style);
    return this;
  }

  /**
   * Frees the assessment, which takes tens of kilobytes, and everything else that a table's row
   * does not show.
   */
  public void release() {
    update = null;
    cache = null;
    if (!explained) {
      geometry = null;
      interval = null;
      nextStep = null;
    }
  }

  public boolean hasAssessment() {
    return update != null;
  }

  public Update update() {
    return Objects.requireNonNull(update, "the assessment was released");
  }

  public Assessment assessment() {
    return update().getAssessment();
  }

  public Conjunction conjunction() {
    return assessment().getConjunction();
  }

  private Cache cache() {
    return Objects.requireNonNull(cache, "the assessment was released");
  }

  /** The margin, unless its search failed. */
  public Optional<Margin> margin() {
    Cache known = cache();
    if (!known.marginTried) {
      known.marginTried = true;
      try {
        known.margin = assessment().getMargin();
      } catch (NearmissException e) {
        // The margin only explains the verdict, so the result stands without it.
      }
    }
    return Optional.ofNullable(known.margin);
  }

  /** Whether the primary's error could do more than the secondary's to close the miss distance. */
  public boolean primaryDominates() {
    Cache known = cache();
    if (known.primaryDominates == null) {
      known.primaryDominates = margin().filter(one -> one.getPrimaryShare() > 0.5).isPresent();
    }
    return known.primaryDominates;
  }

  public Dilution dilution() {
    Cache known = cache();
    if (known.dilution == null) {
      known.dilution = assessment().getDilution();
    }
    return known.dilution;
  }

  /** What each of Orekit's Pc methods gives. */
  public List<PcAttempt> comparison() {
    Cache known = cache();
    if (known.comparison == null) {
      known.comparison = assessment().comparePcMethods();
    }
    return known.comparison;
  }

  /** The deciding test's interval. */
  public Limits interval(Style style) {
    if (interval == null) {
      interval = Limits.of(assessment().getInference(), assessor.getMethod(), style);
    }
    return interval;
  }

  public NextStep nextStep() {
    if (nextStep == null) {
      nextStep = NextStep.of(this);
    }
    return nextStep;
  }

  private Geometry geometry() {
    if (geometry == null) {
      Conjunction pair = conjunction();
      geometry =
          new Geometry(
              ObjectFacts.of(pair.getPrimary()),
              ObjectFacts.of(pair.getSecondary()),
              missVector(pair),
              pair.getPrimary().getOrbit().getKeplerianPeriod());
    }
    return geometry;
  }

  /**
   * The miss vector on the primary's RTN axes. The states of a fast pass may be slightly off TCA,
   * so the component along the relative velocity is removed.
   */
  private static Vector3D missVector(Conjunction pair) {
    PVCoordinates relative = pair.getRelativeStateInRic();
    Vector3D position = relative.getPosition();
    Vector3D velocity = relative.getVelocity();
    return pair.getMissDistance() == pair.getRelativeState().getPosition().getNorm()
        ? position
        : position.subtract(position.dotProduct(velocity) / velocity.getNormSq(), velocity);
  }

  /** The radius of the deciding reading. */
  public double radius() {
    return radius;
  }

  /** Where that radius came from, as output fields name it. */
  public String radiusSource() {
    return radius() == conjunction().getHardBodyRadius() ? givenRadiusSource : "alternative";
  }

  public OptionalDouble statedPc() {
    return update()
        .getMessage()
        .map(ConjunctionMessage::getStatedPc)
        .orElseGet(conjunction()::getStatedPc);
  }

  /** Whether TCA, or a slow pair's window, is over by the report's date. */
  public boolean hasPassed(Style style) {
    AbsoluteDate now = style.now();
    return now != null && !isAnonymous() && end().isBefore(now);
  }

  /** TCA, or the end of a slow pair's window. */
  public AbsoluteDate end() {
    return end;
  }

  /** Both objects' identifiers, made printable. */
  public String ids() {
    return anonymousEvent != null
        ? "event " + Words.printable(anonymousEvent)
        : primary().idOr("?") + " / " + secondary().idOr("?");
  }

  /** Both objects' identifiers and names, made printable. */
  public String names() {
    return anonymousEvent != null
        ? "Event " + Words.printable(anonymousEvent)
        : primary().label() + " and " + secondary().label();
  }

  /** TCA for a table's cell. */
  public String when(Style style) {
    return isAnonymous() ? "-" : style.shortDate(tca);
  }

  /** The time from a date, such as a message's creation, to TCA. */
  public String lead(@Nullable AbsoluteDate date) {
    return date == null ? "-" : Words.duration(tca.durationFrom(date));
  }

  /** Whether the message's dates and objects are made up, as in ESA's Kelvins table. */
  public boolean isAnonymous() {
    return anonymousEvent != null;
  }

  /** The event's number, if the message is anonymous. */
  public @Nullable String anonymousEvent() {
    return anonymousEvent;
  }

  /**
   * The factor on the sigmas at which the verdict changes to or from CLEAR: 0 if there is none, and
   * NaN if it is unknown.
   */
  public double turningFactor() {
    return turningFactor;
  }

  /** Phrases for the figures that only some results have, such as a window or a simulated Pc. */
  public List<String> notes() {
    return notes;
  }

  public ObjectFacts primary() {
    return geometry().primary;
  }

  public ObjectFacts secondary() {
    return geometry().secondary;
  }

  public Vector3D missRtn() {
    return geometry().missRtn;
  }

  public double period() {
    return geometry().period;
  }

  public Optional<TimeInterval> window() {
    return Optional.ofNullable(window);
  }

  public String source() {
    return source;
  }

  public @Nullable String input() {
    return input;
  }

  public @Nullable String messageId() {
    return messageId;
  }

  public @Nullable AbsoluteDate created() {
    return created;
  }

  public AbsoluteDate tca() {
    return tca;
  }

  public ConjunctionAssessor assessor() {
    return assessor;
  }

  public Verdict verdict() {
    return verdict;
  }

  public double threshold() {
    return threshold;
  }

  public double pc() {
    return pc;
  }

  public double pValue() {
    return pValue;
  }

  public double missDistance() {
    return missDistance;
  }

  public List<Warning> warnings() {
    return warnings;
  }
}
