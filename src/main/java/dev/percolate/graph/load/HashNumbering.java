package dev.percolate.graph.load;

import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeChunk;
import dev.percolate.graph.Hashes;
import dev.percolate.graph.Names;
import dev.percolate.graph.load.Numbering.Placed;
import dev.percolate.graph.load.Numbering.Run;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Numbers names of any kind without a central table. Each shard sends its distinct names to the
 * owners that their hashes pick; an owner sorts its names by degree and answers with their indexes.
 */
final class HashNumbering {
  /** Names for one owner, and how many edge ends each has in the asking shard. */
  private record Question(Names names, int[] counts) implements Serializable {}

  /** A shard's edges, coded by position in its questions laid end to end. */
  private record Coded(List<Run> runs, List<Question> questions) implements Serializable {}

  private record Owned(Names names, List<int[]> answers) implements Serializable {}

  private HashNumbering() {}

  static Numbering of(Shards<List<EdgeChunk>> chunks) {
    int blocks = chunks.count();
    Shards<Coded> coded = chunks.map((index, list) -> code(list, blocks)).anchor();
    Shards<Owned> owned =
        coded
            .exchange(blocks, (index, shard) -> shard.questions())
            .map((index, questions) -> answer(questions))
            .anchor();
    Shards<List<int[]>> answers = owned.exchange(blocks, (index, owner) -> owner.answers());
    return new Numbering(
        owned.map((index, owner) -> owner.names()),
        coded.zip(answers, (index, shard, indexes) -> new Placed(shard.runs(), places(indexes))),
        List.of(coded, owned));
  }

  private static Coded code(List<EdgeChunk> chunks, int blocks) {
    DistinctNames distinct = DistinctNames.of(chunks);
    List<Run> runs = distinct.runs();
    Names names = distinct.names();
    int[] position = new int[names.size()];
    int[] sizes = new int[blocks];
    for (int i = 0; i < position.length; i++) {
      position[i] = Hashes.shard(names.hash(i), blocks);
      sizes[position[i]]++;
    }
    List<Question> questions = new ArrayList<>();
    int[] starts = new int[blocks + 1];
    for (int owner = 0; owner < blocks; owner++) {
      questions.add(new Question(new Names(sizes[owner]), new int[sizes[owner]]));
      starts[owner + 1] = starts[owner] + sizes[owner];
    }
    for (int i = 0; i < position.length; i++) {
      Question question = questions.get(position[i]);
      int at = question.names().size();
      question.names().add(names, i);
      question.counts()[at] = distinct.counts()[i];
      position[i] = starts[position[i]] + at;
    }
    questions.forEach(question -> question.names().trim());
    runs.forEach(run -> recode(run.ends(), position));
    return new Coded(runs, questions);
  }

  static void recode(int[] codes, int[] table) {
    for (int i = 0; i < codes.length; i++) {
      codes[i] = table[codes[i]];
    }
  }

  private static Owned answer(List<Question> questions) {
    NameIndex index = new NameIndex();
    List<int[]> answers = new ArrayList<>();
    for (Question question : questions) {
      int[] codes = new int[question.names().size()];
      for (int i = 0; i < codes.length; i++) {
        codes[i] = index.add(question.names(), i, question.counts()[i]);
      }
      answers.add(codes);
    }
    int[] order = Numbering.byDegree(index.names(), index.counts());
    int[] rank = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      rank[order[i]] = i;
    }
    answers.forEach(codes -> recode(codes, rank));
    return new Owned(index.names().select(order), answers);
  }

  private static long[] places(List<int[]> answers) {
    long[] places = new long[answers.stream().mapToInt(indexes -> indexes.length).sum()];
    int at = 0;
    for (int owner = 0; owner < answers.size(); owner++) {
      for (int index : answers.get(owner)) {
        places[at++] = Numbering.place(index, owner);
      }
    }
    return places;
  }
}
