package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.files.internal.text.Xml;

/**
 * Parses one CCSDS message in XML. Names are in upper case. Bad input is reported as a refusal, and
 * throws no exception.
 */
interface XmlParser extends Xml.Handler {
  /** Called at the end of the message. Passes on its trajectories. */
  void finish();
}
