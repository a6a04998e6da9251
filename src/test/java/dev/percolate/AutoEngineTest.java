package dev.percolate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** A job that was left to choose its engine does not end for lack of heap. */
class AutoEngineTest {
  private static Listener fullOnce() {
    AtomicBoolean full = new AtomicBoolean(true);
    return new Listener() {
      @Override
      public void round(String solve, long round, double error) {
        if (full.getAndSet(false)) {
          throw new OutOfMemoryError("Java heap space");
        }
      }
    };
  }

  @Test
  void itStartsAgainOnSpark() {
    try (Result<Long> result =
        Net.clique(5).run(1).engine("auto").listener(fullOnce()).threshold()) {
      assertEquals(1 / 3.0, result.threshold().value(), 1e-9);
      assertTrue(result.summaryJson().contains("\"engine\": \"spark\""), result.summaryJson());
    }
  }

  @Test
  void aChoiceOfTheMemoryEngineStands() {
    assertThrows(
        OutOfMemoryError.class, () -> Net.clique(5).run(1).listener(fullOnce()).threshold());
  }
}
