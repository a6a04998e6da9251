package dev.percolate.engine.spark;

import dev.percolate.engine.StateLostException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.Dependency;
import org.apache.spark.OneToOneDependency;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.collection.immutable.Seq;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * An RDD with a partition for each block, computed from the same partition of any number of
 * parents. It does three things that a chain of {@code zipPartitions} cannot: each partition names
 * the executor that it wants to run on; the lineage can be replaced once the RDD is cached; and it
 * is one object to build and ship, with no closure to clean, where a round has only milliseconds.
 *
 * @param <R> the type of the records
 */
final class BlockRdd<R> extends RDD<R> implements OnScala212 {
  private static final long serialVersionUID = 1L;

  /** Computes something for one block, inside a task. */
  interface Recipe<T> extends Serializable {
    T apply(Task task);
  }

  /** One block's turn, with the means to read that block of a parent. */
  record Task(Partition partition, TaskContext context) {
    int block() {
      return partition.index();
    }

    /** The same task, as if it were the first block's. */
    Task atFirstBlock() {
      return new Task(new Block(0), context);
    }

    /** Reads to the end, which releases Spark's lock on a cached partition. */
    <A> List<A> read(RDD<A> parent) {
      List<A> records = new ArrayList<>();
      for (Iterator<A> each = parent.iterator(partition, context); each.hasNext(); ) {
        records.add(each.next());
      }
      return records;
    }
  }

  private record Block(int index) implements Partition {}

  private final int blocks;
  private final transient IntFunction<@Nullable String> place;
  private transient List<? extends RDD<?>> parents;
  private Recipe<List<R>> recipe;

  /**
   * Makes an RDD.
   *
   * @param empty any RDD of the context. It stands in for the parents in the one constructor that
   *     links under both Scala versions
   * @param parents all that the recipe reads: RDDs of this class, or shuffled ones
   * @param place where each block should run, in Spark's notation; null for anywhere
   */
  BlockRdd(
      RDD<?> empty,
      int blocks,
      List<? extends RDD<?>> parents,
      Recipe<List<R>> recipe,
      IntFunction<@Nullable String> place) {
    super(empty, tag());
    this.blocks = blocks;
    this.parents = parents;
    this.recipe = recipe;
    this.place = place;
  }

  static <T> ClassTag<T> tag() {
    return ClassTag$.MODULE$.apply(Object.class);
  }

  int blocks() {
    return blocks;
  }

  /** From now on a partition that is not cached is read from this copy. */
  void restOn(BlockRdd<R> copy) {
    replaceLineage(List.of(copy), task -> task.read(copy));
  }

  /** From now on a partition that is not cached is lost. */
  void cutLineage() {
    replaceLineage(
        List.of(),
        task -> {
          throw new StateLostException("Executors were lost with every copy of a block.");
        });
  }

  private void replaceLineage(List<? extends RDD<?>> sources, Recipe<List<R>> next) {
    parents = sources;
    recipe = next;
    clearDependencies();
  }

  @Override
  @SuppressWarnings("deprecation") // Its successor is not in Scala 2.12.
  public Iterator<R> compute(Partition partition, TaskContext context) {
    List<R> records = recipe.apply(new Task(partition, context));
    return scala.collection.JavaConverters.asScalaIterator(records.iterator());
  }

  @Override
  public Partition[] getPartitions() {
    Partition[] partitions = new Partition[blocks];
    for (int block = 0; block < blocks; block++) {
      partitions[block] = new Block(block);
    }
    return partitions;
  }

  @Override
  public Seq<Dependency<?>> getDependencies() {
    List<Dependency<?>> dependencies = new ArrayList<>();
    parents.forEach(parent -> dependencies.add(new OneToOneDependency<>(parent)));
    return sequence(dependencies);
  }

  @Override
  public Seq<String> getPreferredLocations(Partition partition) {
    String location = place.apply(partition.index());
    return sequence(location == null ? List.of() : List.of(location));
  }

  /** A Scala list, built cell by cell, which is the same call in 2.12 and 2.13. */
  @SuppressWarnings("unchecked") // The empty list is a list of anything.
  private static <T> Seq<T> sequence(List<T> values) {
    scala.collection.immutable.List<T> list =
        (scala.collection.immutable.List<T>) (Object) scala.collection.immutable.Nil$.MODULE$;
    for (T value : values) {
      list = new scala.collection.immutable.$colon$colon<>(value, list);
    }
    return list;
  }
}
