package dev.nearmiss.files.internal.text;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Walks a folder in the order of its names, following links but not their loops. */
public final class FileTree {
  /** Receives what a walk finds. */
  public interface Visitor {
    void file(Path file) throws IOException;

    /** Receives a named pipe or a device in a folder. Opening it could block for ever. */
    default void special(Path file) throws IOException {}

    /**
     * Receives a folder that cannot be listed. By default it is passed on as a file, which then
     * fails to open.
     */
    default void unreadable(Path folder, IOException cause) throws IOException {
      file(folder);
    }
  }

  private final Visitor visitor;
  private final Set<Path> above = new HashSet<>();

  private FileTree(Visitor visitor) {
    this.visitor = visitor;
  }

  /** Visits a file, or every file below a folder. */
  public static void walk(Path start, Visitor visitor) throws IOException {
    new FileTree(visitor).visit(start);
  }

  /** Adds up the sizes of what a walk would visit. */
  public static long bytes(Path start) {
    long[] sum = {0};
    try {
      walk(start, file -> sum[0] += file.toFile().length());
      return sum[0];
    } catch (IOException e) {
      return sum[0];
    }
  }

  private void visit(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      boolean inFolder = !above.isEmpty();
      if (inFolder && !Files.isRegularFile(path) && Files.exists(path)) {
        visitor.special(path);
      } else {
        visitor.file(path);
      }
      return;
    }
    List<Path> names = new ArrayList<>();
    Path real;
    try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
      real = path.toRealPath();
      children.forEach(child -> names.add(child.getFileName()));
    } catch (IOException | DirectoryIteratorException e) {
      visitor.unreadable(path, e instanceof IOException cause ? cause : new IOException(e));
      return;
    }
    if (above.add(real)) {
      Collections.sort(names);
      for (Path name : names) {
        visit(path.resolve(name));
      }
      above.remove(real);
    }
  }
}
