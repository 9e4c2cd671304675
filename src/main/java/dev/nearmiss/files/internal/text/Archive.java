package dev.nearmiss.files.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kinds of packed file, which unlike other binary files may well hold messages. */
enum Archive {
  /** Office documents are ZIP files too, and are told by their first entry. */
  ZIP(
      "a ZIP archive",
      "PK\\x03\\x04.{26}(?!\\[Content_Types]|_rels/|docProps/|xl/|word/|mimetype)"),
  GZIP("compressed with gzip", "\\x1f\\x8b"),
  TAR("a tar archive", ".{257}ustar(\\x00| {2}\\x00)"),
  BZIP2("compressed with bzip2", "BZh\\d1AY&SY"),
  XZ("compressed with xz", "\\xfd7zXZ\\x00"),
  ZSTANDARD("compressed with Zstandard", "\\x28\\xb5\\x2f\\xfd"),
  SEVEN_ZIP("a 7z archive", "7z\\xbc\\xaf"),
  RAR("a RAR archive", "Rar!\\x1a\\x07");

  final String description;
  private final Pattern signature;

  Archive(String description, String signature) {
    this.description = description;
    this.signature = Pattern.compile(signature, Pattern.DOTALL);
  }

  /** Returns the kind whose signature a file's first bytes have, or null. */
  static @Nullable Archive of(byte[] head) {
    String start = new String(head, ISO_8859_1);
    for (Archive kind : values()) {
      if (kind.signature.matcher(start).lookingAt()) {
        return kind;
      }
    }
    return null;
  }
}
