package dev.nearmiss.testing;

import dev.nearmiss.files.OrekitData;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.orekit.data.DataSource;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.ndm.cdm.Cdm;

/** Messages as Orekit's own parser reads them. */
public final class OrekitCdms {
  private static final ParserBuilder PARSERS = new ParserBuilder(OrekitData.bundled());

  private static final Pattern NEEDED =
      Pattern.compile(
          "(CCSDS_CDM_VERS|CREATION_DATE|ORIGINATOR|MESSAGE_ID|TCA|MISS_DISTANCE|OBJECT(_DESIGNATOR|_NAME)?"
              + "|CATALOG_NAME|INTERNATIONAL_DESIGNATOR|EPHEMERIS_NAME|COVARIANCE_METHOD|MANEUVERABLE"
              + "|REF_FRAME|[XYZ](_DOT)?|C[RTN](DOT)?_[RTN](DOT)?)\\s*=.*");

  private OrekitCdms() {}

  public static Cdm read(Path file) {
    return parse(text(file));
  }

  private static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same with the comments that state the drag error. */
  public static Cdm readWithDrag(Path file) {
    return parse(text(file), NEEDED.asMatchPredicate().or(line -> line.startsWith("COMMENT DCP")));
  }

  /** Parses KVN text, less the unneeded lines that Orekit rejects or wants an ephemeris for. */
  public static Cdm parse(String text) {
    return parse(text, NEEDED.asMatchPredicate());
  }

  /** Parses KVN text as it stands, with every check that Orekit makes. */
  public static Cdm parseWhole(String text) {
    return PARSERS
        .buildCdmParser()
        .parseMessage(new DataSource("message", () -> new StringReader(text)));
  }

  private static Cdm parse(String text, Predicate<String> kept) {
    String tidy =
        text.lines()
            .filter(kept)
            .map(line -> line.replaceAll("\\[.*", ""))
            .collect(Collectors.joining("\n"));
    return parseWhole(tidy);
  }
}
