package dev.nearmiss.events;

import dev.nearmiss.internal.Figures;
import java.util.ArrayList;
import java.util.List;

/** What a {@link Screener} found, and what it could not search. */
public final class ScreeningResult {
  private final List<Approach> approaches;
  private final List<Notice> notices;

  private ScreeningResult(Collector collected) {
    this.approaches = List.copyOf(collected.approaches);
    this.notices = List.copyOf(collected.notices);
  }

  /** Gathers what a run reports. */
  static final class Collector implements ScreeningRun.Listener {
    private final List<Approach> approaches = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();

    @Override
    public void approach(Approach approach) {
      approaches.add(approach);
    }

    @Override
    public void notice(Notice notice) {
      notices.add(notice);
    }

    ScreeningResult result() {
      return new ScreeningResult(this);
    }
  }

  /** {@return the close approaches, in the order of the secondaries and then of time} */
  public List<Approach> getApproaches() {
    return approaches;
  }

  /** {@return what was screened, what was passed over, and what could not be screened} */
  public List<Notice> getNotices() {
    return notices;
  }

  /**
   * {@return whether every pair was searched and assessed throughout the window} If not, the {@link
   * Notice.Kind#REFUSED} and {@link Notice.Kind#UNSEARCHED} notices say where an approach may hide.
   */
  public boolean isComplete() {
    return notices.stream()
        .map(Notice::getKind)
        .noneMatch(kind -> kind == Notice.Kind.REFUSED || kind == Notice.Kind.UNSEARCHED);
  }

  /**
   * {@return whether every pair could be clear at the assessor's level} If not, an element set may
   * be hiding a pass more often than the level allows, and a {@link Notice.Kind#UNSUPPORTED} notice
   * says which level the sets do support.
   */
  public boolean isLevelSupported() {
    return notices.stream().noneMatch(notice -> notice.getKind() == Notice.Kind.UNSUPPORTED);
  }

  @Override
  public String toString() {
    return Figures.count(approaches.size(), "approach")
        + (isComplete() ? "" : ", from an incomplete search");
  }
}
