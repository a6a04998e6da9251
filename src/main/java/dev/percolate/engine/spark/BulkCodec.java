package dev.percolate.engine.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Java serialization with large primitive arrays copied in bulk, where the JDK would convert them
 * one element at a time. The arrays come first, then the rest with a stub in place of each.
 *
 * <p>A round has two packets for each pair of blocks, so a packet must cost little beyond its
 * numbers. Bare vectors and arrays therefore skip Java serialization, and each thread has one
 * buffer.
 */
final class BulkCodec {
  private static final int LARGE = 256;
  private static final int BUFFER_BYTES = 1 << 17;

  private static final ThreadLocal<byte[]> BUFFER =
      ThreadLocal.withInitial(() -> new byte[BUFFER_BYTES]);

  // The forms of a value.
  private static final int VECTORS = 0;
  private static final int ARRAY = 1;
  private static final int OBJECT = 2;

  private record Stub(int index) implements Serializable {}

  private enum Kind {
    DOUBLES(double.class, 8),
    LONGS(long.class, 8),
    INTS(int.class, 4),
    BYTES(byte.class, 1);

    private static final List<Kind> ALL = List.of(values());

    private final Class<?> element;
    private final int bytes;

    Kind(Class<?> element, int bytes) {
      this.element = element;
      this.bytes = bytes;
    }

    /** Null for anything but an array of one of these kinds. */
    static @Nullable Kind of(Object object) {
      for (Kind kind : ALL) {
        if (object.getClass().getComponentType() == kind.element) {
          return kind;
        }
      }
      return null;
    }

    void put(ByteBuffer buffer, Object array, int from, int count) {
      switch (this) {
        case DOUBLES -> buffer.asDoubleBuffer().put((double[]) array, from, count);
        case LONGS -> buffer.asLongBuffer().put((long[]) array, from, count);
        case INTS -> buffer.asIntBuffer().put((int[]) array, from, count);
        case BYTES -> buffer.put(0, (byte[]) array, from, count);
      }
    }

    void get(ByteBuffer buffer, Object array, int from, int count) {
      switch (this) {
        case DOUBLES -> buffer.asDoubleBuffer().get((double[]) array, from, count);
        case LONGS -> buffer.asLongBuffer().get((long[]) array, from, count);
        case INTS -> buffer.asIntBuffer().get((int[]) array, from, count);
        case BYTES -> buffer.get(0, (byte[]) array, from, count);
      }
    }
  }

  private BulkCodec() {}

  static void write(Object value, OutputStream stream) throws IOException {
    DataOutputStream out = new DataOutputStream(stream);
    if (value instanceof double[][] vectors && !Arrays.asList(vectors).contains(null)) {
      out.writeByte(VECTORS);
      writeArrays(Arrays.asList(vectors), out);
    } else if (Kind.of(value) != null) {
      out.writeByte(ARRAY);
      writeArrays(List.of(value), out);
    } else {
      List<Object> arrays = new ArrayList<>();
      ByteArrayOutputStream rest = withoutArrays(value, arrays);
      out.writeByte(OBJECT);
      writeArrays(arrays, out);
      out.writeInt(rest.size());
      rest.writeTo(out);
    }
  }

  private static ByteArrayOutputStream withoutArrays(Object value, List<Object> arrays)
      throws IOException {
    ByteArrayOutputStream rest = new ByteArrayOutputStream();
    try (ObjectOutputStream objects =
        new ObjectOutputStream(rest) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object object) {
            if (Kind.of(object) == null || Array.getLength(object) < LARGE) {
              return object;
            }
            arrays.add(object);
            return new Stub(arrays.size() - 1);
          }
        }) {
      objects.writeObject(value);
    }
    return rest;
  }

  private static void writeArrays(List<?> arrays, DataOutputStream out) throws IOException {
    byte[] bytes = BUFFER.get();
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    out.writeInt(arrays.size());
    for (Object array : arrays) {
      Kind kind = Objects.requireNonNull(Kind.of(array));
      int length = Array.getLength(array);
      out.writeByte(Kind.ALL.indexOf(kind));
      out.writeInt(length);
      for (int from = 0; from < length; ) {
        int count = Math.min(BUFFER_BYTES / kind.bytes, length - from);
        kind.put(buffer, array, from, count);
        out.write(bytes, 0, count * kind.bytes);
        from += count;
      }
    }
  }

  static Object read(InputStream stream) throws IOException {
    DataInputStream in =
        stream instanceof DataInputStream data ? data : new DataInputStream(stream);
    int form = in.readByte();
    int count = in.readInt();
    Object[] arrays = form == VECTORS ? new double[count][] : new Object[count];
    for (int k = 0; k < count; k++) {
      arrays[k] = readArray(in);
    }
    return switch (form) {
      case VECTORS -> arrays;
      case ARRAY -> arrays[0];
      default -> withArrays(in, arrays);
    };
  }

  private static Object readArray(DataInputStream in) throws IOException {
    byte[] bytes = BUFFER.get();
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    Kind kind = Kind.ALL.get(in.readByte());
    int length = in.readInt();
    Object array = Array.newInstance(kind.element, length);
    for (int from = 0; from < length; ) {
      int count = Math.min(BUFFER_BYTES / kind.bytes, length - from);
      in.readFully(bytes, 0, count * kind.bytes);
      kind.get(buffer, array, from, count);
      from += count;
    }
    return array;
  }

  @SuppressWarnings("BanSerializableRead") // It reads this job's own shuffles and blocks.
  private static Object withArrays(DataInputStream in, Object[] arrays) throws IOException {
    byte[] rest = new byte[in.readInt()];
    in.readFully(rest);
    try (ObjectInputStream objects =
        new ObjectInputStream(new ByteArrayInputStream(rest)) {
          {
            enableResolveObject(true);
          }

          @Override
          protected Object resolveObject(Object object) {
            return object instanceof Stub stub ? arrays[stub.index()] : object;
          }
        }) {
      return objects.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }
}
