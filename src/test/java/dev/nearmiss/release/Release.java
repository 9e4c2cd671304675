package dev.nearmiss.release;

import dev.nearmiss.Verdict;
import dev.nearmiss.cli.CommandPromises;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** The records of what each release promised. {@code .ci/record-release} adds one. */
public final class Release {
  static final Path RECORDS = Path.of("src/test/resources/releases");
  static final String LIBRARY = "library.txt";
  static final String COMMAND = "command.txt";

  private Release() {}

  /** Records the jars on the class path, under the version in their manifest. */
  public static void main(String[] arguments) throws IOException, URISyntaxException {
    Path folder = RECORDS.resolve(Verdict.class.getPackage().getImplementationVersion());
    if (Files.exists(folder)) {
      throw new IllegalStateException(folder + " exists, and a release's promises never change");
    }
    String library = String.join("\n", Signatures.ofLibrary()) + "\n";
    String command = String.join("\n", CommandPromises.find()) + "\n";
    Files.createDirectories(folder);
    Files.writeString(folder.resolve(LIBRARY), library);
    Files.writeString(folder.resolve(COMMAND), command);
    System.out.println("Recorded " + folder);
  }

  /** The promises that are no longer kept, and the new demands on users' own classes. */
  static List<String> breaches(Collection<String> recorded, Set<String> today) {
    List<String> breaches = new ArrayList<>();
    for (String promise : recorded) {
      if (!today.contains(promise) && !promise.contains(Signatures.DEMANDS)) {
        breaches.add("no longer true: " + promise);
      }
    }
    for (String fact : today) {
      int demand = fact.indexOf(Signatures.DEMANDS);
      if (demand > 0
          && !recorded.contains(fact)
          && recorded.contains(fact.substring(0, demand) + Signatures.OPEN)) {
        breaches.add("new: " + fact);
      }
    }
    return breaches;
  }
}
