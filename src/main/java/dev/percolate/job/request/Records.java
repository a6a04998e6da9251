package dev.percolate.job.request;

import dev.percolate.PercolateException;
import dev.percolate.read.EdgeSink;
import org.jspecify.annotations.Nullable;

/** Checks edges that come as a program's own values, and sends them to a sink. */
public final class Records {
  private Records() {}

  /** An edge between two numbers. */
  public static void edge(EdgeSink sink, long source, long target, double weight) {
    if ((source | target) >>> 31 == 0) {
      sink.edge((int) source, (int) target, weight);
    } else {
      sink.edge(Long.toString(source), Long.toString(target), weight);
    }
  }

  /** An edge between two ids of one type. */
  public static void edge(
      EdgeSink sink,
      Class<?> type,
      @Nullable Object source,
      @Nullable Object target,
      double weight) {
    if (source == null || target == null || !type.isInstance(source) || !type.isInstance(target)) {
      throw fault(source, target, "needs two ids of type " + type.getSimpleName());
    }
    if (source instanceof Number first && target instanceof Number second) {
      edge(sink, first.longValue(), second.longValue(), weight);
    } else if (source.toString().isEmpty() || target.toString().isEmpty()) {
      throw fault(source, target, "has an empty id");
    } else {
      sink.edge(source.toString(), target.toString(), weight);
    }
  }

  /** An edge's weight, which must be a number from 0 to {@code most}. */
  public static double weight(
      @Nullable Object value, double most, @Nullable Object source, @Nullable Object target) {
    if (value instanceof Number number) {
      double weight = number.doubleValue();
      if (weight >= 0 && weight <= most && Double.isFinite(weight)) {
        return weight;
      }
    }
    String wanted = most == 1 ? "a probability from 0 to 1" : "a finite number of 0 or more";
    throw fault(source, target, "has the weight " + value + ", not " + wanted);
  }

  private static PercolateException fault(
      @Nullable Object source, @Nullable Object target, String fault) {
    return new PercolateException(
        PercolateException.Kind.INPUT,
        "The edge from " + source + " to " + target + " " + fault + ". Mend it or filter it out.");
  }
}
