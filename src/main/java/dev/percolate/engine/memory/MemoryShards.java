package dev.percolate.engine.memory;

import dev.percolate.engine.Shards;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/** Shards as a list. Every operation runs at once, and packets pass by reference. */
final class MemoryShards<T> implements Shards<T> {
  private final Workers workers;
  private List<T> values;

  MemoryShards(Workers workers, List<T> values) {
    this.workers = workers;
    this.values = values;
  }

  static <T> MemoryShards<T> make(Workers workers, int count, IntFunction<T> maker) {
    List<T> values = new ArrayList<>(Collections.nCopies(count, null));
    workers.each(count, index -> values.set(index, maker.apply(index)));
    return new MemoryShards<>(workers, values);
  }

  @Override
  public int count() {
    return values.size();
  }

  @Override
  public <R> Shards<R> map(Mapper<T, R> function) {
    return make(workers, count(), index -> function.apply(index, values.get(index)));
  }

  @Override
  public <U, R> Shards<R> zip(Shards<U> other, Zipper<T, U, R> function) {
    List<U> right = other.collect();
    return make(
        workers, count(), index -> function.apply(index, values.get(index), right.get(index)));
  }

  @Override
  public <P> Shards<List<P>> exchange(int targets, Mapper<T, List<P>> packets) {
    List<List<P>> sent = map(packets).collect();
    List<List<P>> received = new ArrayList<>();
    for (int target = 0; target < targets; target++) {
      List<P> inbox = new ArrayList<>();
      for (List<P> outbox : sent) {
        inbox.add(outbox.get(target));
      }
      received.add(inbox);
    }
    return new MemoryShards<>(workers, received);
  }

  @Override
  public Shards<T> repeat(int copies) {
    return new MemoryShards<>(workers, Collections.nCopies(copies, values.get(0)));
  }

  @Override
  public Shards<T> anchor() {
    return new MemoryShards<>(workers, values);
  }

  @Override
  public List<T> collect() {
    return values;
  }

  @Override
  public T reduce(Merger<T> merger) {
    T total = values.get(0);
    for (T value : values.subList(1, values.size())) {
      total = merger.apply(total, value);
    }
    return total;
  }

  @Override
  public void release() {
    values = List.of();
  }
}
