package dev.nearmiss.cli;

/** The exit statuses. */
final class Exit {
  static final int DONE = 0;
  static final int REFUSED = 1;
  static final int USAGE = 2;
  static final int FAIL_ON = 3;
  static final int ABORTED = 4;

  /** 128 + SIGPIPE, which a shell reports for any program whose output pipe was closed. */
  static final int CLOSED_PIPE = 141;

  private Exit() {}
}
