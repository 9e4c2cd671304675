package dev.nearmiss.testing;

import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;
import org.orekit.data.DataContext;
import org.orekit.data.ExceptionalDataContext;

/** Makes every use of Orekit's default data context throw, in every test. */
public final class NoDefaultContext implements LauncherSessionListener {
  @Override
  public void launcherSessionOpened(LauncherSession session) {
    DataContext.setDefault(new ExceptionalDataContext());
  }
}
