package dev.percolate.engine.memory;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeChunk;
import java.util.ArrayList;
import java.util.List;

/** Raw edges in this JVM. */
final class Chunks implements Engine.RawEdges {
  private final Workers workers;
  private final List<EdgeChunk> chunks;
  private long edges;
  private long entries;
  private long textBytes;

  Chunks(Workers workers, List<EdgeChunk> chunks) {
    this.workers = workers;
    this.chunks = chunks;
    for (EdgeChunk chunk : chunks) {
      edges += chunk.ends().size() / 2;
      entries += chunk.entries();
      textBytes += chunk.textBytes();
    }
  }

  @Override
  public long edges() {
    return edges;
  }

  @Override
  public long entries() {
    return entries;
  }

  @Override
  public long textBytes() {
    return textBytes;
  }

  @Override
  public Shards<List<EdgeChunk>> deal(int shards) {
    List<List<EdgeChunk>> hands = new ArrayList<>();
    for (int shard = 0; shard < shards; shard++) {
      hands.add(new ArrayList<>());
    }
    long dealt = 0;
    for (EdgeChunk chunk : chunks) {
      hands.get((int) (dealt * shards / entries)).add(chunk);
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
