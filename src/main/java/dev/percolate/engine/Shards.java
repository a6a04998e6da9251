package dev.percolate.engine;

import java.io.Serializable;
import java.util.List;

/**
 * One value per block, held by an engine: a list in memory, an RDD with one record per partition on
 * Spark. Values are serializable and never changed, and functions are pure, because an engine may
 * run them late, elsewhere, or more than once.
 */
public interface Shards<T> {
  /** A function of one shard. */
  interface Mapper<T, R> extends Serializable {
    R apply(int index, T value);
  }

  /** A function of two shards with the same index. */
  interface Zipper<T, U, R> extends Serializable {
    R apply(int index, T left, U right);
  }

  /** An associative and commutative way to make one value of two. */
  interface Merger<T> extends Serializable {
    T apply(T left, T right);
  }

  /** Two values side by side. */
  record Both<A, B>(A left, B right) implements Serializable {}

  int count();

  <R> Shards<R> map(Mapper<T, R> function);

  <U, R> Shards<R> zip(Shards<U> other, Zipper<T, U, R> function);

  default <U> Shards<Both<T, U>> with(Shards<U> other) {
    return zip(other, (index, left, right) -> new Both<>(left, right));
  }

  /**
   * A shuffle. Each shard makes one packet per target, and each target gets one packet per sender,
   * in the order of the senders.
   */
  <P> Shards<List<P>> exchange(int targets, Mapper<T, List<P>> packets);

  /** The first shard, which must be the only one, this many times. */
  Shards<T> repeat(int copies);

  /** Computes the values now and holds them apart from their sources, which may be released. */
  Shards<T> anchor();

  /** Brings the values to the caller. Only for values of bounded size. */
  List<T> collect();

  /** Merges the values into one. Only for values of bounded size. */
  T reduce(Merger<T> merger);

  /** Frees what {@link #anchor} holds. */
  void release();
}
