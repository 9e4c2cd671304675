package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.FileTree;
import dev.nearmiss.files.internal.text.Members;
import dev.nearmiss.files.internal.text.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;

/** Reads the trajectories of files, folders and archives, and keeps none. */
public record TrajectorySources(
    DataContext context, @Nullable Vector3D sigmas, FoundTrajectories.Receiver receiver) {

  /** Reads a file, or every file below a folder. */
  public void read(Path path) {
    try {
      readAll(path);
    } catch (FoundTrajectories.Stop stop) {
      throw stop.thrown();
    }
  }

  /** Reads bytes, which stay the caller's to close. */
  public void read(InputStream input, String source) {
    try {
      readMembers(input, source);
    } catch (FoundTrajectories.Stop stop) {
      throw stop.thrown();
    }
  }

  private void readAll(Path path) {
    var visitor =
        new FileTree.Visitor() {
          boolean empty = true;

          @Override
          public void file(Path file) {
            empty = false;
            try (InputStream input = Files.newInputStream(file)) {
              readMembers(input, file.toString());
            } catch (IOException e) {
              unreadable(file, e);
            }
          }

          @Override
          public void unreadable(Path folder, IOException cause) {
            empty = false;
            found(folder.toString()).refuse(cause);
          }
        };
    try {
      FileTree.walk(path, visitor);
    } catch (IOException e) {
      visitor.unreadable(path, e);
    }
    if (visitor.empty) {
      found(path.toString()).refuse(new NearmissException("the folder holds no file"));
    }
  }

  private void readMembers(InputStream input, String source) {
    try (var members = new Members(input, source)) {
      boolean empty = true;
      while (readNext(members)) {
        empty = false;
      }
      if (empty) {
        found(source).refuse(new NearmissException("the archive holds no file"));
      }
    } catch (IOException e) {
      found(source).refuse(e);
    }
  }

  /** Reads or refuses one member, and tells whether there was one. */
  private boolean readNext(Members members) {
    try {
      InputStream member = members.next();
      if (member == null) {
        return false;
      }
      FormatDispatcher.read(TextDecoder.open(member), found(members.source()));
    } catch (IOException e) {
      found(members.source()).refuse(e);
    } catch (NearmissException e) {
      found(members.source()).refuse(e);
    }
    return true;
  }

  private FoundTrajectories found(String source) {
    return new FoundTrajectories(source, context, sigmas, receiver);
  }
}
