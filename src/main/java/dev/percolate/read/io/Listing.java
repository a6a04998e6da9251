package dev.percolate.read.io;

import dev.percolate.PercolateException;
import dev.percolate.PercolateException.Kind;
import dev.percolate.store.LocalStorage;
import dev.percolate.store.Storage;
import dev.percolate.store.StorageFault;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Finds the files that a path stands for: a file, a folder, a pattern or a pipe. */
public final class Listing {
  private static final List<String> TABLE_LOGS = List.of("_delta_log", ".hoodie");

  private final Storage storage;
  private final List<InputFile> found = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private Listing(Storage storage, String path) {
    this.storage = storage;
    try {
      add(path);
      if (found.size() == 1 && found.get(0).extension().equals("e")) {
        addNodesBeside(found.get(0));
      }
    } catch (IOException | IllegalArgumentException e) {
      throw StorageFault.cannotRead(path, e);
    }
  }

  /** The files of a network. */
  public static Selection select(Storage storage, String path) {
    Listing listing = new Listing(storage, path);
    Selection selection = Selection.of(path.equals("-") ? "standard input" : path, listing.found);
    if (listing.found.size() > 1) {
      listing.checkParts(selection.edges());
    }
    selection.warnings().addAll(listing.warnings);
    return selection;
  }

  /** All the files at a path that hold anything. */
  public static List<InputFile> files(Storage storage, String path) {
    return new Listing(storage, path).found;
  }

  private void add(String path) throws IOException {
    if (path.equals("-")) {
      spool(System.in, "standard input");
      return;
    }
    Optional<Storage.Entry> entry = storage.find(storage.absolute(path));
    if (entry.isPresent() && entry.get().folder()) {
      addAll(storage.list(entry.get().path()), 1);
    } else if (entry.isPresent() && isPipe(path)) {
      try (InputStream in = new FileInputStream(path)) {
        spool(in, path);
      }
    } else if (entry.isPresent()) {
      found.add(new InputFile(storage, entry.get().path(), path, entry.get().length()));
    } else {
      List<Storage.Entry> matches = storage.glob(storage.absolute(path));
      if (matches.isEmpty()) {
        throw new PercolateException(
            Kind.INPUT, path + ": no such file or folder. Check the path.");
      }
      addAll(matches.stream().filter(match -> !isInHiddenFolder(match, path)).toList(), 0);
    }
  }

  /** Whether a wildcard found something by way of a folder such as _temporary. */
  private static boolean isInHiddenFolder(Storage.Entry match, String pattern) {
    String[] wanted = pattern.replaceAll("/+$", "").split("/", -1);
    String[] steps = match.path().split("/", -1);
    return IntStream.rangeClosed(2, Math.min(wanted.length, steps.length))
        .anyMatch(
            up -> isHidden(steps[steps.length - up]) && wanted[wanted.length - up].startsWith("*"));
  }

  /** A partition's folder counts even if its column starts with an underscore. */
  private static boolean isHidden(String name) {
    return name.startsWith(".") || (name.startsWith("_") && name.indexOf('=') < 0);
  }

  /** A pipe can be read only once, and /dev/stdin means another file in every process. */
  private static boolean isPipe(String path) {
    if (Storage.hasScheme(path)) {
      return false;
    }
    Path file = Path.of(path);
    return Files.exists(file)
        && !Files.isDirectory(file)
        && (!Files.isRegularFile(file) || path.equals("/dev/stdin"));
  }

  private void spool(InputStream in, String name) throws IOException {
    Path copy = Files.createTempFile("percolate-input", "");
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      found.add(new InputFile(new LocalStorage(), copy.toString(), name, in.transferTo(out)));
    }
  }

  private void addAll(List<Storage.Entry> entries, int depth) throws IOException {
    for (Storage.Entry entry : entries) {
      String name = entry.name();

      if (TABLE_LOGS.contains(name)) {
        warnings.add(
            entry.path()
                + " is a table's log, which is not read: files that the table has dropped"
                + " count too. Export the table to a plain folder first.");
      }
      if (isHidden(name)) {
        continue;
      }
      if (name.endsWith("._COPYING_")) {
        throw new Fault(0, "it is still being copied", "Run again when it is whole")
            .in(entry.path());
      } else if (entry.folder() && depth > Limits.NESTING) {
        String cause = "folders are nested more than " + Limits.NESTING + " deep";
        throw new Fault(0, cause, "Check for a link that loops").in(entry.path());
      } else if (entry.folder()) {
        addAll(storage.list(entry.path()), depth + 1);
      } else if (entry.length() > 0 || entry.modifiedMillis() == 0) {
        // A broken link has neither length nor date, and must fail when it is read.
        found.add(new InputFile(storage, entry.path(), entry.path(), entry.length()));
      }
    }
  }

  /** Graphalytics keeps the nodes of name.e in name.v. */
  private void addNodesBeside(InputFile edges) throws IOException {
    int dot = edges.path().lastIndexOf(".e");
    if (dot < 0) {
      return;
    }
    String stem = edges.path().substring(0, dot);
    for (String path : List.of(stem + ".v" + edges.path().substring(dot + 2), stem + ".v")) {
      Optional<Storage.Entry> nodes = storage.find(path);
      if (nodes.isPresent() && !nodes.get().folder()) {
        found.add(new InputFile(storage, path, nodes.get().name(), nodes.get().length()));
        return;
      }
    }
  }

  /** Other files than parts of one table must not be read as edges in silence. */
  private void checkParts(List<InputFile> parts) {
    Set<String> extensions = new TreeSet<>();
    for (InputFile source : parts) {
      extensions.add(
          source.extension().chars().allMatch(Character::isDigit) ? "" : source.extension());
    }
    List<InputFile> nodeTables = parts.stream().filter(Selection::isNodeTable).toList();
    if (!nodeTables.isEmpty() && nodeTables.size() < parts.size()) {
      String cause =
          "by its name this file lists nodes, but it lies among the parts of an edge list";
      throw new Fault(0, cause, "Name the edge files alone, and give this one with --vertices")
          .in(nodeTables.get(0).name());
    } else if (extensions.size() > 1) {
      String endings = Fault.quote(new ArrayList<>(extensions));
      warnings.add(
          "Files with the endings %s are all read as parts of one network. A pattern such as '*.csv' selects some."
              .formatted(endings));
    }
    List<String> papers =
        found.stream().filter(Selection::isPaper).map(InputFile::plainName).toList();
    if (!papers.isEmpty()) {
      warnings.add("Skipped as no data, by name: " + Fault.quote(papers) + ".");
    }
  }
}
