package dev.nearmiss.benchmarks;

import dev.nearmiss.files.OrekitData;
import java.io.File;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.orekit.data.DataSource;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.ndm.cdm.Cdm;
import org.orekit.files.ccsds.utils.lexical.ParseToken;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Laas2015;

/** What a user of Orekit alone would write: parse each file of a folder, and print its Pc. */
public final class PlainLoop {
  /** Fields that are not needed, and for which Orekit rejects real messages or wants more data. */
  private static final Set<String> DROPPED =
      Set.of(
          "N_BODY_PERTURBATIONS",
          "RELATIVE_VELOCITY_R",
          "RELATIVE_VELOCITY_T",
          "RELATIVE_VELOCITY_N",
          "OBS_AVAILABLE",
          "OBS_USED",
          "TRACKS_AVAILABLE",
          "TRACKS_USED");

  private static final ParserBuilder PARSERS =
      new ParserBuilder(OrekitData.bundled()).withFilter(PlainLoop::filter);

  private PlainLoop() {}

  private static List<ParseToken> filter(ParseToken token) {
    return token.getName() != null && DROPPED.contains(token.getName())
        ? List.of()
        : List.of(token);
  }

  static Cdm parse(DataSource source) {
    return PARSERS.buildCdmParser().parseMessage(source);
  }

  public static void main(String[] folder) {
    File[] files = new File(folder[0]).listFiles();
    Arrays.sort(files);
    var method = new Laas2015();
    try (var out = new PrintWriter(System.out)) {
      for (File file : files) {
        out.print(file);
        out.print(',');
        out.println(method.compute(parse(new DataSource(file)), 10).getValue());
      }
    }
  }
}
