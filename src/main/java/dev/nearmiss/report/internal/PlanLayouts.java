package dev.nearmiss.report.internal;

import dev.nearmiss.report.internal.content.PlanLayout;
import dev.nearmiss.report.internal.html.PlanPage;

/** Chooses the layout of plans for a format. */
public final class PlanLayouts {
  private PlanLayouts() {}

  public static PlanLayout of(Format format) {
    return switch (format) {
      case TEXT -> new PlanText();
      case JSON -> new PlanRecords(false);
      case CSV -> new PlanRecords(true);
      case HTML -> new PlanPage();
      case CDM -> throw new IllegalArgumentException("a plan is no conjunction");
    };
  }
}
