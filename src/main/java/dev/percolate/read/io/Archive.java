package dev.percolate.read.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Finds the one network in a zip or tar archive, and opens it. */
public final class Archive {
  private static final int MOST_MEMBERS = 100_000;

  /** What a file of edges is called. */
  private static final String NETWORK =
      "out\\..*|.*edge.*|.*\\.(e|mtx|gml|graphml|gexf|net|paj|graph|gr|adjlist)";

  private Archive() {}

  public static boolean isArchive(Content content) {
    boolean zip = content.has(0, "PK\003\004") || content.has(0, "PK\005\006");
    return zip || content.has(257, "ustar\0") || content.has(257, "ustar  \0");
  }

  /** The members to read: the only one, the only one named like a network, or a set of parts. */
  public static Selection select(Content content) {
    InputFile archive = content.source();
    boolean zip = content.has(0, "PK");
    if (archive.member() != null || (zip && content.packed())) {
      throw new Fault(0, "it is an archive inside another packed file", "Unpack it first");
    }
    List<InputFile> members = new ArrayList<>();
    try {
      for (String name : zip ? Zip.list(archive) : Tar.list(archive)) {
        if (name.equals("[Content_Types].xml") || name.equals("mimetype")) {
          throw UnreadFormats.workbook();
        }
        String steps = "/" + (name.startsWith("./") ? name.substring(2) : name);
        if (!steps.contains("/.") && !steps.contains("/_")) {
          members.add(archive.inArchive(name));
        }
      }
    } catch (IOException | RuntimeException e) {
      throw Fault.damaged(0, Compression.checked(e));
    }
    return narrow(Selection.of(archive.name(), members));
  }

  private static Selection narrow(Selection all) {
    List<String> names = new ArrayList<>();
    all.edges().forEach(member -> names.add(String.valueOf(member.member())));
    boolean parts = all.edges().stream().allMatch(member -> member.plainName().startsWith("part-"));
    // SuiteSparse keeps name/name.mtx beside coordinates and other matrices.
    List<InputFile> main =
        all.edges().stream()
            .filter(member -> String.valueOf(member.member()).matches("(?i)([^/]+)/\\1\\.mtx"))
            .toList();
    List<InputFile> chosen =
        main.size() == 1
            ? main
            : all.edges().stream().filter(member -> member.plainName().matches(NETWORK)).toList();
    if (new HashSet<>(names).size() == names.size() && (names.size() == 1 || parts)) {
      return all;
    } else if (chosen.size() != 1) {
      throw new Fault(
          0,
          "the archive holds several files that may be the network: " + Fault.quote(names),
          "Unpack it and name one");
    }
    names.remove(chosen.get(0).member());
    String warning =
        "The archive also holds %s, not read. Unpack it to choose another file."
            .formatted(Fault.quote(names));
    return new Selection(all.name(), chosen, all.nodes(), List.of(warning));
  }

  static InputStream open(InputFile source, String member) throws IOException {
    try (InputStream in = source.stored(0, 4)) {
      boolean zip = new String(in.readAllBytes(), ISO_8859_1).equals("PK\003\004");
      return new Compression.Checked(
          zip ? new Zip(Zip.directory(source), member) : Tar.open(source, member));
    } catch (RuntimeException e) {
      throw Compression.checked(e);
    }
  }

  private static void add(List<String> names, String name) {
    names.add(name);
    if (names.size() > MOST_MEMBERS) {
      throw new Fault(0, "the archive has more than " + MOST_MEMBERS + " files", "Unpack it first");
    }
  }

  /** Apart, like {@link Zip}, so that other files load no archive library. */
  private static final class Tar {
    private static InputStream plain(InputFile source) throws IOException {
      return Compression.undo(source.stored(0, Long.MAX_VALUE), new ArrayList<>());
    }

    static List<String> list(InputFile source) throws IOException {
      List<String> names = new ArrayList<>();
      try (InputStream in = plain(source);
          TarArchiveInputStream tar = new TarArchiveInputStream(in)) {
        TarArchiveEntry entry;
        while ((entry = tar.getNextEntry()) != null) {
          if (!entry.isCheckSumOK()) {
            throw new IOException("a header's checksum is wrong");
          } else if (entry.isFile() && entry.getSize() > 0) {
            add(names, entry.getName());
          }
        }
        in.transferTo(OutputStream.nullOutputStream()); // A compressor's checksum comes last.
      }
      return names;
    }

    static InputStream open(InputFile source, String member) throws IOException {
      TarArchiveInputStream tar = new TarArchiveInputStream(plain(source));
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.getName().equals(member)) {
          return tar;
        }
      }
      tar.close();
      throw new IOException("the archive has changed");
    }
  }

  /** A member of a zip archive, held against its checksum, which the library does not do. */
  private static final class Zip extends BlockStream {
    private final ZipFile archive;
    private final long expected;
    private final CRC32 checksum = new CRC32();

    private Zip(ZipFile archive, String member) throws IOException {
      super(archive.getInputStream(archive.getEntry(member)));
      this.archive = archive;
      this.expected = archive.getEntry(member).getCrc();
    }

    private static ZipFile directory(InputFile source) throws IOException {
      return ZipFile.builder().setSeekableByteChannel(new InputFileChannel(source)).get();
    }

    static List<String> list(InputFile source) throws IOException {
      List<String> names = new ArrayList<>();
      try (ZipFile zip = directory(source)) {
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
          if (!zip.canReadEntryData(entry) || entry.getMethod() > 12) {
            throw new Fault(
                0, "the archive is encrypted or packed by a rare method", "Unpack it first");
          } else if (!entry.isDirectory() && entry.getSize() > 0) {
            add(names, entry.getName());
          }
        }
      }
      return names;
    }

    @Override
    public int read(byte[] into, int offset, int count) throws IOException {
      int read = in.read(into, offset, count);
      if (read >= 0) {
        checksum.update(into, offset, read);
      } else if (checksum.getValue() != expected) {
        throw new IOException("the checksum is wrong");
      }
      return read;
    }

    @Override
    public void close() throws IOException {
      super.close();
      archive.close();
    }
  }
}
