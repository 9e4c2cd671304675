package dev.nearmiss.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;
import org.junit.jupiter.api.Test;
import org.orekit.data.DataContext;

/** Reads with only what an embedding program is sure to have: Orekit and Hipparchus. */
class WithoutJacksonTest {
  /** Gives a text's outcomes from within the bare class loader. */
  public static final class Probe implements Function<String, List<String>> {
    @Override
    public List<String> apply(String text) {
      return Reading.outcomes(Reading.split(text));
    }
  }

  @Test
  void readsKvnAndXmlAndNamesWhatJsonAndCsvNeed() throws Exception {
    URL[] path =
        Stream.of(
                Probe.class, MessageReader.class, DataContext.class, FastMath.class, Vector3D.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (var loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      @SuppressWarnings("unchecked")
      var probe =
          (Function<String, List<String>>)
              loader.loadClass(Probe.class.getName()).getConstructor().newInstance();
      assertEquals(List.of("sample_1"), probe.apply(Form.KVN.write(new Sample())));
      assertEquals(List.of("sample_1"), probe.apply(Form.XML.write(new Sample())));
      for (Form form : List.of(Form.JSON, Form.CSV)) {
        String artifact = form == Form.JSON ? ":jackson-core" : ":jackson-dataformat-csv";
        List<String> refusals = probe.apply(form.write(new Sample(), new Sample()));
        assertEquals(2, refusals.stream().filter(text -> text.contains(artifact)).count());
        assertTrue(refusals.get(0).endsWith("to the class path"), refusals.get(0));
      }
    }
  }
}
