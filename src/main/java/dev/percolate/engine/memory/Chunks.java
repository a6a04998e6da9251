package dev.percolate.engine.memory;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeChunk;
import dev.percolate.graph.EdgeChunk.Size;
import java.util.ArrayList;
import java.util.List;

/** Raw edges in this JVM. */
final class Chunks implements Engine.RawEdges {
  private final Workers workers;
  private final List<EdgeChunk> chunks;
  private final Size size;

  Chunks(Workers workers, List<EdgeChunk> chunks) {
    this.workers = workers;
    this.chunks = chunks;
    size = chunks.stream().map(EdgeChunk::size).reduce(Size.NONE, Size::plus);
  }

  @Override
  public Size size() {
    return size;
  }

  @Override
  public Shards<List<EdgeChunk>> deal(int shards) {
    List<List<EdgeChunk>> hands = new ArrayList<>();
    for (int shard = 0; shard < shards; shard++) {
      hands.add(new ArrayList<>());
    }
    long dealt = 0;
    for (EdgeChunk chunk : chunks) {
      hands.get((int) (dealt * shards / size.entries())).add(chunk);
      dealt += chunk.entries();
    }
    release();
    return new MemoryShards<>(workers, hands);
  }

  @Override
  public void release() {
    chunks.clear();
  }
}
