package dev.nearmiss.cli;

/** The exit statuses. */
public final class Exit {
  public static final int DONE = 0;
  public static final int REFUSED = 1;
  public static final int USAGE = 2;
  public static final int FAIL_ON = 3;
  public static final int ABORTED = 4;

  /** What a shell reports for any program whose reader has gone. */
  public static final int CLOSED_PIPE = 141;

  private Exit() {}
}
