package dev.percolate.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The radix sort agrees with the library's stable sort. */
class KeysTest {
  @Property(tries = 100, seed = "1")
  void severalListsAreSortedStably(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 62) int bits, @ForAll boolean carries) {
    Random random = new Random(seed);
    long[] pool =
        random
            .longs(1 + random.nextInt(2000), 0, 1L << bits)
            .map(key -> key >> random.nextInt(bits))
            .toArray();
    long[] all =
        random.ints(random.nextInt(5000), 0, pool.length).mapToLong(k -> pool[k]).toArray();
    List<Keys> lists = List.of(new Keys(0, carries), new Keys(0, carries), new Keys(0, false));
    int border = random.nextInt(all.length + 1);
    for (int k = 0; k < all.length; k++) {
      lists.get(k < border ? 0 : 1).add(all[k], k);
    }
    Keys sorted = Keys.sorted(lists, bits);
    assertArrayEquals(Arrays.stream(all).sorted().toArray(), sorted.toArray());
    assertArrayEquals(
        carries
            ? IntStream.range(0, all.length)
                .boxed()
                .sorted(Comparator.comparingLong(k -> all[k]))
                .mapToDouble(k -> k)
                .toArray()
            : null,
        sorted.values());
    sorted.dropRepeats(false);
    assertArrayEquals(Arrays.stream(all).sorted().distinct().toArray(), sorted.toArray());
  }
}
