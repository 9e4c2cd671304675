package dev.nearmiss.files.internal.text;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Remedy;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Formats that get mistaken for the ones that are read, with the reason that they cannot be used.
 */
@SuppressWarnings("ImmutableEnumChecker") // A Remedy is immutable.
public enum OtherFormat {
  OPM(
      "CCSDS_OPM_VERS|<(\\w+:)?opm[\\s>]",
      "a CCSDS OPM, which is one state and would need a force model; propagate it and give the ephemeris as an OEM"),
  SOCRATES(
      "NORAD.CAT.ID.1\\b.*\\b(TCA.RANGE|MAX.PROB)|<title>[^<]*SOCRATES",
      "a SOCRATES table, which has no states and no covariances; get the conjunction messages, or screen the objects' element sets"),
  CDM(
      "(CCSDS|TRACSS)_CDM_VERS|<(\\w+:)?cdm[\\s>]|\\bSAT1_X\\b|\\bt_j2k_sma\\b",
      "a CCSDS CDM or a table of conjunctions, where a trajectory is needed",
      new Remedy("read it with MessageReader", "give it to assess")),
  TRAJECTORY(
      "CCSDS_O[CEM]M_VERS|<(\\w+:)?o[cem]m[\\s>]|\\bMEAN.MOTION\\b|^stk\\.v\\.|^ephemeris_start:|^#[a-d][PV] ?\\d{4} [ \\d]\\d |^H1 +CPF\\b|^1 [ \\w]{6} .{8} [ \\d]{5}\\.\\d{8} ",
      "an ephemeris or element sets",
      new Remedy("read it with TrajectoryReader", "give it to screen")),
  CCSDS("CCSDS_[A-Z]{3}_VERS", "a kind of CCSDS message that has no trajectory");

  /** A file's format is recognized from this many characters at its start. */
  public static final int HEAD = 2048;

  private final Pattern sign;
  private final String reason;
  private final @Nullable Remedy remedy;

  OtherFormat(String sign, String reason) {
    this(sign, reason, null);
  }

  OtherFormat(String sign, String reason, @Nullable Remedy remedy) {
    this.remedy = remedy;
    this.sign = Pattern.compile(sign, Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);
    this.reason = reason;
  }

  /** Returns the format that some lines show, or null. */
  public static @Nullable OtherFormat of(String text) {
    for (OtherFormat format : values()) {
      if (format.sign.matcher(text).find()) {
        return format;
      }
    }
    return null;
  }

  /** The refusal: what a file of this format holds, why it cannot be used, and what to do. */
  public NearmissException refusal(String opening) {
    var refusal = new NearmissException(opening + reason);
    return remedy == null ? refusal : remedy.addTo(refusal);
  }
}
