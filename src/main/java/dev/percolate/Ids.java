package dev.percolate;

import dev.percolate.job.NodeValues;
import dev.percolate.job.request.Request;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** Turns node names back into the caller's ids, which are of this type. */
record Ids<K>(Class<? extends K> type) implements Serializable {
  Ids {
    Request.require(
        List.<Class<?>>of(String.class, Long.class, Integer.class, Short.class).contains(type),
        "Ids of type " + type.getSimpleName() + " are not supported. Map them to String or Long.");
  }

  K parse(String name) {
    if (type.equals(Long.class)) {
      return type.cast(Long.valueOf(name));
    }
    if (type.equals(Integer.class)) {
      return type.cast(Integer.valueOf(name));
    }
    return type.equals(Short.class) ? type.cast(Short.valueOf(name)) : type.cast(name);
  }

  Iterator<NodeResult<K>> results(NodeValues values) {
    return IntStream.range(0, values.names().size())
        .mapToObj(i -> new NodeResult<>(parse(values.names().get(i)), values, i))
        .iterator();
  }
}
