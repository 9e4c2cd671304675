package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.files.internal.text.Xml;

/** The reader of one CCSDS message in XML. Names are in upper case. Bad input throws nothing. */
interface XmlPart extends Xml.Handler {
  /** Ends the message, and passes on what it gave. */
  void finish();
}
