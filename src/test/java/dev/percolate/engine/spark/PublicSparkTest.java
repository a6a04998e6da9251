package dev.percolate.engine.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What Scala keeps private to Spark looks public to Java, so the compiler cannot keep it out. */
class PublicSparkTest {
  private static final Set<String> PRIVATE_METHODS =
      Set.of("cleaner", "doCheckpoint", "getActive", "listenerBus", "blockManager", "env");

  private static boolean isPrivate(AccessTarget target) {
    String owner = target.getOwner().getName();
    return owner.startsWith("org.apache.spark.")
        && (PRIVATE_METHODS.contains(target.getName())
            || owner.matches(".*\\.(internal\\..*|Utils\\$|ContextCleaner|BlockManager.*)"));
  }

  @Test
  void theOnlyPrivateCallIsTheOneThatMayBeMissing() {
    List<String> calls =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages(Contexts.class.getPackageName())
                .stream()
                .flatMap(type -> type.getMethodCallsFromSelf().stream())
                .filter(call -> isPrivate(call.getTarget()))
                .map(call -> call.getOrigin().getName())
                .toList();
    assertEquals(List.of("silenceDefaultLog"), calls);
  }
}
