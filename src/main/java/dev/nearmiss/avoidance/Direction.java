package dev.nearmiss.avoidance;

/** Which way a burn may point. */
public enum Direction {
  /** Along the velocity, forwards or backwards. */
  ALONG_TRACK,

  /** Any way. That saves most when less than an orbit is left. */
  ANY,

  /** Along the velocity, forwards only. */
  PROGRADE,

  /** Against the velocity only, as with differential drag. */
  RETROGRADE
}
