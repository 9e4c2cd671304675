package dev.nearmiss.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.nearmiss.testing.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs the examples of one page, in a folder that stands for a new user's clone. Plain calls of the
 * command and Java programs run in this process, which is quick; the rest goes to bash or Python.
 */
final class ManualShell {
  private static final String JAR = "target/nearmiss-cli.jar";
  private static final String TUTORIAL = "java -cp " + JAR + " ";
  private static final Set<String> WRITING = Set.of("--output", "-o", "--write-ephemeris");
  private static final Pattern PLAIN = Pattern.compile("[\\w ./,:=+@-]*");
  private static final Pattern VERSION = Pattern.compile("<version>(.*)</version>");
  private static final Pattern CLASS = Pattern.compile("\\bclass (\\w+)");

  private final Path folder;
  private int status;

  ManualShell(Path folder) {
    this.folder = folder;
  }

  Outcome command(String line) throws Exception {
    Outcome outcome;
    boolean plain = PLAIN.matcher(line).matches();
    if (line.equals("echo $?")) {
      outcome = new Outcome(0, status + "\n", "");
    } else if (plain && line.startsWith("./nearmiss ")) {
      outcome = nearmiss(line.split(" +"));
    } else if (plain && line.startsWith(TUTORIAL)) {
      String[] words = line.substring(TUTORIAL.length()).split(" +");
      String[] arguments = Arrays.copyOfRange(words, 1, words.length);
      outcome = new Outcome(0, Programs.run(Path.of(words[0]), folder, arguments), "");
    } else {
      assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "bash is not installed");
      outcome = process("/bin/bash", "-c", line);
    }
    status = outcome.status();
    return outcome;
  }

  /** What the page writes goes to the folder, and is found there by its later commands. */
  private Outcome nearmiss(String[] words) {
    String[] arguments = new String[words.length - 1];
    for (int i = 1; i < words.length; i++) {
      Path own = folder.resolve(words[i].replace(':', '_'));
      boolean written = Files.exists(own) && !Files.exists(Path.of(words[i]));
      arguments[i - 1] = WRITING.contains(words[i - 1]) || written ? own.toString() : words[i];
    }
    Outcome outcome = Outcome.of(arguments);
    String prefix = folder + File.separator;
    return new Outcome(
        outcome.status(), outcome.out().replace(prefix, ""), outcome.err().replace(prefix, ""));
  }

  Outcome java(String code) throws Exception {
    Matcher name = CLASS.matcher(code);
    assertTrue(name.find(), "no class in: " + code);
    Path source = Files.writeString(folder.resolve(name.group(1) + ".java"), code);
    return new Outcome(0, Programs.run(source, folder), "");
  }

  /** The environment variable NEARMISS_PYTHON may name a Python that has orekit_jpype. */
  Outcome python(String code) throws Exception {
    String python = System.getenv().getOrDefault("NEARMISS_PYTHON", "python3");
    assumeTrue(
        System.getenv("NEARMISS_PYTHON") != null
            || command("python3 -c 'import orekit_jpype'").status() == 0,
        "orekit_jpype is not installed");
    return process(python, "-c", code);
  }

  private Outcome process(String... command) throws IOException, InterruptedException {
    furnish();
    Path errors = Files.createTempFile(folder, ".", ".err");
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putIfAbsent("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.redirectError(errors.toFile()).start();
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, Files.readString(errors));
  }

  /** The tests run before the jar is made, so one that points to their classes stands for it. */
  private void furnish() throws IOException {
    if (Files.exists(folder.resolve(JAR))) {
      return;
    }
    for (ManualPage sample : ManualPage.find("", "tutorials", "orekit-data")) {
      Files.createDirectories(folder.resolve(sample.file()).getParent());
      Files.copy(sample.file(), folder.resolve(sample.file()));
    }
    Files.createDirectories(folder.resolve("target"));
    writeJar(JAR, Stream.of(System.getProperty("java.class.path").split(File.pathSeparator)));
    Matcher version = VERSION.matcher(Files.readString(Path.of("pom.xml")));
    assertTrue(version.find());
    writeJar("target/nearmiss-" + version.group(1) + ".jar", Stream.of("target/classes"));
    Path launcher = folder.resolve("nearmiss");
    Files.writeString(
        launcher,
        "#!/bin/sh\nexec \"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 -jar "
            + JAR
            + " \"$@\"\n");
    assertTrue(launcher.toFile().setExecutable(true));
  }

  private void writeJar(String name, Stream<String> classPath) throws IOException {
    var manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    main.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    main.put(
        Attributes.Name.CLASS_PATH,
        classPath.map(entry -> Path.of(entry).toUri().toString()).collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(folder.resolve(name)), manifest).close();
  }
}
