package dev.percolate.store;

import dev.percolate.PercolateException;
import dev.percolate.PercolateException.Kind;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.util.List;
import java.util.Locale;

/**
 * Why a file system refused, and what a user can do about it. Causes are told by the words in an
 * exception and those behind it, since HDFS hands on a server's exception as text, and the JDK
 * hands on the operating system's.
 */
public enum StorageFault {
  FULL("Free some space or quota, or name another place.", "no space", "quota", "not enough space"),
  SAFE_MODE("HDFS is in safe mode. Run again when it has left it.", "safemode", "safe mode"),
  LOGIN(
      "The login or token is missing or has expired. Renew it, and run again.",
      "cannot authenticate",
      "gssexception",
      "saslexception",
      "invalidtoken",
      "authentication is not enabled",
      "credentials"),
  DENIED(
      "Check the path and its permissions.",
      "accessdenied",
      "accesscontrolexception",
      "permission denied",
      "access is denied",
      "not permitted",
      "read-only file system"),
  WRONG_PATH(
      "Check the path.",
      "filealreadyexists",
      "nosuchfile",
      "no such file",
      "does not exist",
      "notdirectory",
      "not a directory",
      "is a directory",
      "name too long",
      "levels of symbolic links",
      "illegalargument",
      "invalidpath",
      "unknownhost",
      "unsupportedfilesystem",
      "classnotfound",
      "incomplete hdfs uri"),
  /** A time-out, a lost connection, a failing disk, and all else that is not recognised. */
  UNAVAILABLE("The storage has failed or does not answer. Run again when it is back.");

  private final String cure;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> signs;

  StorageFault(String cure, String... signs) {
    this.cure = cure;
    this.signs = List.of(signs);
  }

  /** The cause of a failure. */
  public static StorageFault of(Throwable failure) {
    StringBuilder text = new StringBuilder();
    for (Throwable link = failure; link != null; link = link.getCause()) {
      // Paths are left out, so that a folder named "quota" does not pass for a full disk.
      text.append(firstLine(link.toString()).replaceAll("\\S*/\\S*", "")).append('\n');
    }
    String words = text.toString().toLowerCase(Locale.ROOT);
    for (StorageFault fault : values()) {
      if (fault.signs.stream().anyMatch(words::contains)) {
        return fault;
      }
    }
    return UNAVAILABLE;
  }

  /** Whether the path is at fault and not the storage, so that a retry would not help. */
  public boolean liesInThePath() {
    return this == DENIED || this == WRONG_PATH;
  }

  /** A failure to write in the course of a run: exit status 1, so that a scheduler retries. */
  public static PercolateException cannotWrite(String path, Exception failure) {
    return new PercolateException(Kind.FAILURE, "Cannot write to " + path + why(failure), failure);
  }

  /** The same at the first use of a path that the user gave, where a bad path is a wrong call. */
  public static PercolateException cannotClaim(String path, Exception failure) {
    Kind kind = of(failure).liesInThePath() ? Kind.USAGE : Kind.FAILURE;
    return new PercolateException(kind, "Cannot write to " + path + why(failure), failure);
  }

  /** A failure to read: bad input if the path is at fault, and otherwise exit status 1. */
  public static PercolateException cannotRead(String path, Exception failure) {
    Kind kind = of(failure).liesInThePath() ? Kind.INPUT : Kind.FAILURE;
    return new PercolateException(kind, path + ": cannot be read" + why(failure), failure);
  }

  private static String why(Exception failure) {
    String message = failure.getMessage();
    String cause = message == null ? failure.getClass().getSimpleName() : firstLine(message);
    // The messages of these two are a bare path.
    if (failure instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      cause += " is in the way";
    }
    return " (" + cause + "). " + of(failure).cure;
  }

  private static String firstLine(String text) {
    return text.lines().findFirst().orElse("");
  }
}
