package dev.percolate.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.percolate.PercolateException;
import dev.percolate.PercolateException.Kind;
import dev.percolate.write.folder.ResultFolder;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.ipc.RemoteException;
import org.apache.hadoop.security.AccessControlException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StorageFaultTest {
  static List<Arguments> faults() {
    String safeMode = "org.apache.hadoop.hdfs.server.namenode.SafeModeException";
    String noToken = "Client cannot authenticate via:[TOKEN, KERBEROS]";
    return List.of(
        arguments(new SocketTimeoutException("60000 millis timeout"), false, "does not answer"),
        arguments(new IOException("/data/quota/x: Input/output error"), false, "has failed"),
        arguments(new RemoteException(safeMode, "Cannot create directory"), false, "safe mode"),
        arguments(new IOException("failed", new AccessControlException(noToken)), false, "token"),
        arguments(new IOException("No space left on device"), false, "Free some space"),
        arguments(new AccessDeniedException("/data"), true, "permissions"),
        arguments(new AccessControlException("Permission denied: user=a"), true, "permissions"),
        arguments(new FileNotFoundException("a/b (Not a directory)"), true, "Check the path"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void onlyABadPathIsTheCallersFault(
      IOException failure, boolean path, String cure, @TempDir Path out) {
    Storage failing =
        new FaultyStorage(
            false,
            (step, kind, where) -> {
              throw failure;
            });
    PercolateException claim =
        assertThrows(
            PercolateException.class, () -> ResultFolder.claim(failing, out.toString(), false));
    assertEquals(path ? Kind.USAGE : Kind.FAILURE, claim.kind());
    assertTrue(claim.getMessage().contains(cure), claim.getMessage());
    assertEquals(cure.contains("space"), claim.getMessage().contains("Free"));
    assertEquals(path ? Kind.INPUT : Kind.FAILURE, StorageFault.cannotRead("in", failure).kind());
    assertEquals(Kind.FAILURE, StorageFault.cannotWrite("out", failure).kind());
  }
}
