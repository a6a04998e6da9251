package dev.percolate.engine.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import org.apache.spark.serializer.SerializerInstance;
import org.junit.jupiter.api.Test;

class PacketSerializerTest {
  private final SerializerInstance serializer = new PacketSerializer().newInstance();

  private <T> T roundTrip(T value) {
    return serializer.deserialize(serializer.serialize(value, BlockRdd.tag()), BlockRdd.tag());
  }

  @Test
  void everyFormOfValueComesBackAsItWas() {
    Random random = new Random(1);
    double[] longerThanTheBuffer = random.doubles(40_000).toArray();
    Object[] values = {
      new double[0][],
      new double[][] {{}, {Double.NaN, -0.0}, longerThanTheBuffer},
      new double[][] {null, {1}},
      random.longs(20_000).toArray(),
      new byte[] {-1},
      new Object[] {"text", random.ints(300).toArray(), new int[] {7}, List.of(1L)}
    };
    for (Object value : values) {
      Parcel<Object> parcel = roundTrip(new Parcel<>(1L << 40, value));
      assertEquals(1L << 40, parcel.order());
      assertArrayEquals(
          new Object[] {value, value},
          new Object[] {parcel.value(), roundTrip(new Box<>(value)).get()});
    }
    for (int number : new int[] {0, 0x12F4F5F6, Integer.MAX_VALUE, -1, -3}) {
      assertEquals(number, roundTrip(number));
    }
  }

  @Test
  void aSmallPacketMakesLittleGarbage() {
    Parcel<double[][]> packet = new Parcel<>(1, new double[1][300]);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    roundTrip(packet);
    long before = threads.getCurrentThreadAllocatedBytes();
    roundTrip(packet);
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    assertTrue(bytes < 20_000, bytes + " bytes");
  }
}
