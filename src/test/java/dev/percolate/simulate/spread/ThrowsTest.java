package dev.percolate.simulate.spread;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.percolate.simulate.run.Moments;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Dice for 64 runs at once behave like 64 separate dice. */
class ThrowsTest {
  private static final int DICE = 20_000;

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-4, 0.004, 0.3, 0.5, 0.999, 1})
  void theSuccessesOfAWordAreBinomial(double chance) {
    SplittableRandom random = new SplittableRandom(1);
    Moments counts = new Moments();
    Moments squares = new Moments();
    for (int k = 0; k < DICE; k++) {
      int count = Long.bitCount(Throws.once(random.nextLong(), Throws.digits(chance), -1L));
      counts.add(count);
      squares.add(Math.pow(count - 64 * chance, 2));
    }
    assertEquals(64 * chance, counts.mean(), 4 * counts.error());
    assertEquals(64 * chance * (1 - chance), squares.mean(), 4 * squares.error());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.004, 0.3, 0.5, 1})
  void aRunDependsNeitherOnTheOthersNorOnTheBatch(double chance) {
    long[] keys = new SplittableRandom(2).longs(DICE).toArray();
    long[] runs = new SplittableRandom(3).longs(DICE).toArray();
    long digits = Throws.digits(chance);
    Throws batch = new Throws(DICE);
    for (int k = 0; k < DICE; k++) {
      batch.set(k, keys[k], digits, runs[k]);
    }
    batch.decide();
    for (int k = 0; k < DICE; k++) {
      long all = Throws.once(keys[k], digits, -1L);
      assertEquals(all & runs[k], Throws.once(keys[k], digits, runs[k]));
      assertEquals(all & runs[k], batch.successes(k));
      assertEquals(all, Throws.once(keys[k], Throws.digits(chance + 0.01), all));
    }
  }
}
