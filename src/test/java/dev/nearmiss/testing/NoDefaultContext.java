package dev.nearmiss.testing;

import java.util.Objects;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;
import org.orekit.data.DataContext;
import org.orekit.data.ExceptionalDataContext;
import org.orekit.time.AbsoluteDate;

/** Makes every use of Orekit's default data context throw, in every test. */
public final class NoDefaultContext implements LauncherSessionListener {
  @Override
  public void launcherSessionOpened(LauncherSession session) {
    // Orekit builds its own epoch constants from the default context, without loading any data.
    Objects.requireNonNull(AbsoluteDate.J2000_EPOCH);
    DataContext.setDefault(new ExceptionalDataContext());
  }
}
