package dev.nearmiss.propagation.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CandidateStoreTest {
  private static final Comparator<Candidate> ORDER =
      Comparator.comparingInt(Candidate::first).thenComparing(Candidate.BY_TIME);

  @Test
  void candidatesComeBackWholeFromTemporaryFiles() {
    var random = new Random(1);
    var store = new CandidateStore(64);
    List<Candidate> all = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      all.add(
          new Candidate(
              2 * random.nextInt(20), random.nextInt(9), i, i + 0.5, random.nextDouble()));
      store.add(all.get(i));
    }
    store.finish();
    for (int second = 0; second < 41; second++) {
      int wanted = second;
      assertEquals(
          all.stream().filter(each -> each.second() == wanted).sorted(ORDER).toList(),
          store.of(second).stream().sorted(ORDER).toList());
    }
  }
}
