package dev.nearmiss.cli;

import dev.nearmiss.files.internal.text.FileTree;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Finds and opens what the paths of a command name: files, folders and standard input. */
final class InputFiles {

  private final Console console;
  private final AtomicLong bytes = new AtomicLong();

  InputFiles(Console console) {
    this.console = console;
  }

  static boolean isFolder(Path path) {
    return !path.equals(Console.STANDARD_INPUT) && Files.isDirectory(path);
  }

  /** Visits standard input, a file, or the files in a folder and its subfolders. */
  static void walk(Path path, FileTree.Visitor visitor) throws IOException {
    if (isFolder(path)) {
      FileTree.walk(path, visitor);
    } else {
      visitor.file(path);
    }
  }

  /** The name of a path in error messages and reports. */
  static String name(Path path) {
    return path.equals(Console.STANDARD_INPUT) ? "standard input" : path.toString();
  }

  /** The total size of the files under the paths, or -1 if one of them is standard input. */
  static long kilobytes(List<Path> paths) {
    return paths.contains(Console.STANDARD_INPUT)
        ? -1
        : paths.stream().mapToLong(FileTree::bytes).sum() / 1000;
  }

  /** Opens a file or standard input, from any thread, and counts the bytes that are read. */
  InputStream open(Path file) throws IOException {
    boolean standard = file.equals(Console.STANDARD_INPUT);
    return new FilterInputStream(standard ? console.in() : Files.newInputStream(file)) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        bytes.addAndGet(Math.max(0, count));
        return count;
      }

      @Override
      public void close() throws IOException {
        if (!standard) {
          super.close();
        }
      }
    };
  }

  long bytesRead() {
    return bytes.get();
  }
}
