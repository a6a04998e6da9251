package dev.percolate.job;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RestartsTest {
  private static List<Boolean> afterLossesAt(Integer... rounds) {
    Restarts restarts = new Restarts();
    return Stream.of(rounds).map(round -> restarts.allowAfter(round)).toList();
  }

  @Test
  void theThirdLossWithoutProgressEndsTheJob() {
    assertEquals(List.of(true, true, false), afterLossesAt(0, 0, 0));
    assertEquals(List.of(true, true, false), afterLossesAt(50, 20, 50));
  }

  @Test
  void progressResetsTheCount() {
    assertEquals(List.of(true, true, true, true, true, false), afterLossesAt(5, 5, 9, 30, 2, 2));
  }
}
