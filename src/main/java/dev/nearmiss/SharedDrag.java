package dev.nearmiss;

/**
 * How to read two objects' stated drag errors. Both come from one forecast of the air's density, so
 * they may be one error. That can raise the risk or lower it.
 */
public enum SharedDrag {
  /** Assess them as independent and as shared, and let the worse verdict decide. */
  BOTH,
  /** Take them as shared wherever both objects state one. */
  ON,
  /** Take them as independent, as the classical Pc does. */
  OFF
}
