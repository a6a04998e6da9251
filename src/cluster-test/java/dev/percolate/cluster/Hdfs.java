package dev.percolate.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.SafeModeAction;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** A name node and a data node on loopback, holding the {@link Sample} network. */
final class Hdfs {
  static final long BLOCK = 1 << 20;

  private final MiniDFSCluster cluster;

  private static Hdfs shared;

  /** One for all tests, since a start takes seconds. It ends with this JVM. */
  static synchronized Hdfs shared() throws IOException {
    if (shared == null) {
      shared = new Hdfs();
    }
    return shared;
  }

  private Hdfs() throws IOException {
    cluster =
        new MiniDFSCluster.Builder(new Configuration(), Child.scratch("hdfs").toFile()).build();
    cluster.waitActive();
    writeSample("/edges");
    write("/edges/_SUCCESS", "not read\n");
    write("/edges/.hidden", "nor this\n");
    write("/edges/_temporary/part-9", "nor these\n");
    write("/broken/part-0", Sample.part(0));
    write("/broken/part-1", "1 2\n".repeat(5000) + "3\n" + "1 2\n".repeat(10));
  }

  void writeSample(String folder) throws IOException {
    for (int part = 0; part < Sample.PARTS; part++) {
      write(folder + "/part-" + part, Sample.part(part));
    }
  }

  void delete(String path) throws IOException {
    cluster.getFileSystem().delete(new Path(path), true);
  }

  void safeMode(boolean on) throws IOException {
    cluster.getFileSystem().setSafeMode(on ? SafeModeAction.ENTER : SafeModeAction.LEAVE);
  }

  String url(String path) {
    return "hdfs://127.0.0.1:" + cluster.getNameNodePort() + path;
  }

  void write(String path, String text) throws IOException {
    try (OutputStream out = cluster.getFileSystem().create(new Path(path))) {
      out.write(text.getBytes(UTF_8));
    }
  }

  boolean exists(String path) throws IOException {
    return cluster.getFileSystem().exists(new Path(path));
  }

  /** Every file and folder below a folder, hidden ones too. */
  Set<String> tree(String folder) throws IOException {
    Set<String> names = new TreeSet<>();
    for (FileStatus entry : cluster.getFileSystem().listStatus(new Path(folder))) {
      String name = entry.getPath().getName();
      names.add(name);
      if (entry.isDirectory()) {
        tree(folder + "/" + name).forEach(below -> names.add(name + "/" + below));
      }
    }
    return names;
  }

  /** Lets a folder grow by this many bytes. A file that is open counts as a whole block. */
  void limit(String folder, long bytes) throws IOException {
    Path path = new Path(folder);
    long used = cluster.getFileSystem().getContentSummary(path).getSpaceConsumed();
    cluster.getFileSystem().setQuota(path, Long.MAX_VALUE, used + bytes);
  }
}
