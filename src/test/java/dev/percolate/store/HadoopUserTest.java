package dev.percolate.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.URI;
import java.security.PrivilegedAction;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.jupiter.api.Test;

class HadoopUserTest {
  /** A file system in which every path is the name of the user who opened it. */
  public static final class WhoAmI extends RawLocalFileSystem {
    private final String user = UserGroupInformation.getCurrentUser().getUserName();

    public WhoAmI() throws IOException {}

    @Override
    public URI getUri() {
      return URI.create("who:///");
    }

    @Override
    public Path makeQualified(Path path) {
      return new Path("/" + user);
    }
  }

  /** The test's own thread is like any new one from JDK 24 on: it has only the login user. */
  @Test
  void aThreadWithoutTheUserStillActsAsThatUser() throws IOException {
    PrivilegedAction<Storage> make =
        () -> HadoopStorage.with(Map.of("fs.who.impl", WhoAmI.class.getName()));
    Storage storage = UserGroupInformation.createRemoteUser("proxied").doAs(make);
    assertEquals("/proxied", storage.absolute("who:///anything"));
  }
}
