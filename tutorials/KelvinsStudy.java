import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.RawMessage;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Compares p with the classical Pc on ESA's Kelvins table: how many events each rule flags, and how
 * verdicts change as TCA nears. Give it your own copy, zipped or not, or it makes up a small table.
 */
public class KelvinsStudy {
  static final double PC_THRESHOLD = 1e-4;
  static final double LEVEL = 1e-4;

  /** What one message says under each rule. */
  record Reading(boolean byPc, boolean byP, Verdict verdict) {}

  /** Each event's readings, by the days that were left until TCA. */
  static final Map<String, TreeMap<Double, Reading>> EVENTS = new HashMap<>();

  public static void main(String[] args) {
    MessageReader reader = MessageReader.withDefaults();
    byte[] madeUp = madeUpTable().getBytes(StandardCharsets.UTF_8);
    try (Stream<RawMessage> rows =
        args.length > 0
            ? reader.split(Path.of(args[0]))
            : reader.split(new ByteArrayInputStream(madeUp), "the made-up table")) {
      rows.forEach(KelvinsStudy::assess);
    }
    System.out.println(
        "Days left  Events  Flagged by Pc  by p  Newly flagged by Pc  by p  Verdict changed");
    for (int days = 6; days >= 0; days--) {
      summarize(days);
    }
    System.out.println(
        "Pc flags at 1e-4 or more. p flags unless a collision is ruled out at 1e-4.");
    System.out.println("An event is newly flagged if the same rule had passed it a day earlier.");
  }

  static void assess(RawMessage row) {
    try {
      ConjunctionMessage message = row.parse();
      Assessment result = ConjunctionAssessor.withDefaults().assess(message.getConjunction());
      // The table has no dates, but the time from a message to its TCA is real.
      double days =
          message.getConjunction().getDate().durationFrom(message.getCreationDate().orElseThrow())
              / 86400;
      // The classical Pc is that of the encounter plane.
      double pc = result.getPlaneResult().getProbabilityOfCollision().getValue();
      EVENTS
          .computeIfAbsent(message.getEventId().orElseThrow(), event -> new TreeMap<>())
          .put(
              days,
              new Reading(pc >= PC_THRESHOLD, result.getPValue() > LEVEL, result.getVerdict()));
    } catch (NearmissException e) {
      System.err.println("Left out: " + e.getMessage());
    }
  }

  /** Counts the events by the newest message that was at hand so many days before TCA. */
  static void summarize(double days) {
    int[] counts = new int[6];
    for (TreeMap<Double, Reading> history : EVENTS.values()) {
      if (history.ceilingEntry(days) != null) {
        Reading now = history.ceilingEntry(days).getValue();
        Reading before =
            history.ceilingEntry(days + 1) == null
                ? now
                : history.ceilingEntry(days + 1).getValue();
        counts[0]++;
        counts[1] += now.byPc ? 1 : 0;
        counts[2] += now.byP ? 1 : 0;
        counts[3] += now.byPc && !before.byPc ? 1 : 0;
        counts[4] += now.byP && !before.byP ? 1 : 0;
        counts[5] += now.verdict != before.verdict ? 1 : 0;
      }
    }
    System.out.printf(
        "%9.0f  %6d  %13d  %4d  %19d  %4d  %15d%n",
        days, counts[0], counts[1], counts[2], counts[3], counts[4], counts[5]);
  }

  /** Forty crossings at a right angle, tracked ever better. The first five are true collisions. */
  static String madeUpTable() {
    var table = new StringBuilder("event_id,time_to_tca,t_j2k_sma,t_span,c_span");
    table.append(",relative_position_r,relative_position_t,relative_position_n");
    table.append(",relative_velocity_r,relative_velocity_t,relative_velocity_n");
    for (String object : new String[] {",t_", ",c_"}) {
      table.append(
          object + String.join(object, "sigma_r", "sigma_t", "sigma_n", "ct_r", "cn_r", "cn_t"));
    }
    var random = new Random(1);
    for (int event = 0; event < 40; event++) {
      double trueRadial = event < 5 ? 0 : 400 * random.nextGaussian();
      double trueAlong = event < 5 ? 0 : 3000 * random.nextGaussian();
      for (double days = 6.5; days > 0; days--) {
        double radial = 15 + 20 * days;
        double inTrack = 60 + 120 * days * days;
        // The miss lies across the relative velocity. Both objects have these errors, and 20 m out
        // of plane.
        double r = trueRadial + Math.sqrt(2) * radial * random.nextGaussian();
        double t = (trueAlong + Math.hypot(inTrack, 20) * random.nextGaussian()) / Math.sqrt(2);
        table.append(
            String.format(
                Locale.ROOT,
                "%n%d,%.1f,7078,6,4,%.1f,%.1f,%.1f,0,-7504,7504",
                event,
                days,
                r,
                t,
                t));
        table.append(String.format(Locale.ROOT, ",%.0f,%.0f,20,0,0,0", radial, inTrack).repeat(2));
      }
    }
    return table + "\n";
  }
}
