package dev.nearmiss.report.internal;

import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.report.internal.content.PlanLayout;
import dev.nearmiss.report.internal.content.PlanView;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.html.PlanPage;
import java.util.List;

/** Chooses the layout of plans for a format. */
public final class PlanLayouts {
  private PlanLayouts() {}

  /** Computes whatever else a format shows of the plans, so that its layout only has to print. */
  public static PlanView prepare(Avoidance avoidance, Format format, Style style) {
    return new PlanView(
        format == Format.TEXT || format == Format.HTML ? avoidance.withLaterPlans() : avoidance,
        style,
        format == Format.HTML ? PlanView.tradeSpacesOf(avoidance) : List.of());
  }

  public static PlanLayout of(Format format, Style style) {
    return switch (format) {
      case TEXT -> new PlanText();
      case JSON -> new PlanRecords(false, style);
      case CSV -> new PlanRecords(true, style);
      case HTML -> new PlanPage();
      case CDM -> throw new IllegalArgumentException("plans are not written as CDMs");
    };
  }
}
