package dev.nearmiss.report.internal;

import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.report.internal.content.PlanLayout;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.html.PlanPage;

/** Chooses the layout of plans for a format. */
public final class PlanLayouts {
  private PlanLayouts() {}

  /** Makes the further plans that a format shows, so that its layout need only print. */
  public static Avoidance complete(Avoidance avoidance, Format format) {
    return format == Format.TEXT || format == Format.HTML ? avoidance.withLaterPlans() : avoidance;
  }

  public static PlanLayout of(Format format, Style style) {
    return switch (format) {
      case TEXT -> new PlanText();
      case JSON -> new PlanRecords(false, style);
      case CSV -> new PlanRecords(true, style);
      case HTML -> new PlanPage();
      case CDM -> throw new IllegalArgumentException("a plan is no conjunction");
    };
  }
}
