package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.files.internal.text.Field;

/** The reader of one CCSDS message in XML. Names are in upper case. Bad input throws nothing. */
public interface XmlPart {
  void open(String name, long line);

  /** Takes an element that has no children, before it is closed. */
  void value(Field field);

  void close(String name);

  /** Ends the message, and passes on what it gave. */
  void finish();
}
