package dev.nearmiss.propagation.internal.tables;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.files.ccsds.definitions.CelestialBodyFrame;
import org.orekit.files.ccsds.definitions.OrbitRelativeFrame;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.utils.IERSConventions;

/** The frames that files name, in their common spellings. */
public final class FrameNames {
  public static final IERSConventions CONVENTIONS = IERSConventions.IERS_2010;

  /** What to write in place of a name that is unknown, or that has two meanings as ECI does. */
  public static final String ADVICE = "use EME2000, GCRF, ITRF, TEME, TOD or MOD";

  private FrameNames() {}

  /** Returns the Earth-centred frame of a name, or null. */
  public static @Nullable Frame frame(String name, DataContext context) {
    String standard = standard(name);
    if (standard.equals("MOD")) {
      return context.getFrames().getMOD(CONVENTIONS);
    }
    try {
      CelestialBodyFrame known = CelestialBodyFrame.parse(standard);
      return known == CelestialBodyFrame.MCI ? null : known.getFrame(CONVENTIONS, true, context);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  /** Tells whether a frame's axes are "of date", so that a frame epoch fixes them at that epoch. */
  public static boolean isOfDate(String name) {
    return Set.of("MOD", "TOD", "TEME").contains(standard(name));
  }

  /**
   * Returns the local axes of a name, or null. They are inertial unless the name says otherwise.
   */
  public static @Nullable LOFType axes(String name) {
    String word =
        name.toUpperCase(Locale.ROOT)
            .replaceAll("[- ]", "_")
            .replaceFirst("^(UVW|RTN|RIC|QSW)", "RSW");
    for (OrbitRelativeFrame known : OrbitRelativeFrame.values()) {
      if (known.name().equals(word) || known.name().equals(word + "_INERTIAL")) {
        return known.getLofType();
      }
    }
    return null;
  }

  private static String standard(String name) {
    String word = name.toUpperCase(Locale.ROOT).replace("_", "").replace("-", "").replace(" ", "");
    return switch (word) {
      case "J2K", "EME2K", "EMEJ2000", "MEME", "MEME2000", "MJ2000EQ", "EARTHMJ2000EQ" -> "EME2000";
      // A frame gives the axes only. Orekit's ICRF is centred on the Solar System's barycentre.
      case "ICRF", "ICRF1", "ICRF2", "ICRF3", "ICRS", "GCRS" -> "GCRF";
      case "ECEF", "ECF", "ITRS", "FIXED", "EARTHFIXED", "FIXEDEARTH", "WGS84" -> "ITRF";
      case "PEF", "EFG" -> "GTOD";
      case "MEANOFDATE", "MODEQ", "MODEARTH" -> "MOD";
      case "TRUEOFDATE", "TODEQ", "TODEARTH" -> "TOD";
      case "TEMEOFDATE" -> "TEME";
      default -> word;
    };
  }
}
