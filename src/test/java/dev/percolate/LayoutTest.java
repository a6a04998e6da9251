package dev.percolate;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Which package may use which. */
class LayoutTest {
  private static final String ROOT = "dev.percolate";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  /** Each package, and those that it may use. The root package is "api". */
  private static final List<String> ARROWS =
      List.of(
          "store:",
          "sets:",
          "read:",
          "read.io: read store",
          "read.text: read read.io sets",
          "read.formats: read read.io read.text",
          "read.markup: read read.io read.text",
          "read.columnar: read read.io read.text",
          "read.detect: read read.columnar read.formats read.io read.markup read.text store",
          "write:",
          "write.table:",
          "write.folder: store write.table",
          "write.report: store write write.folder write.table",
          "generate: store",
          "graph: read sets",
          "engine: graph read",
          "engine.memory: engine graph read",
          "engine.spark: engine engine.memory graph read store",
          "graph.load: engine graph",
          "graph.components: engine graph graph.load sets",
          "checkpoint: engine graph store",
          "simulate.run: graph graph.components",
          "simulate.spread: graph simulate.run",
          "simulate.place: engine graph graph.components graph.load simulate.run simulate.spread",
          "simulate: engine graph graph.components graph.load simulate.place simulate.run",
          "solve: checkpoint engine graph",
          "solve.threshold: checkpoint engine graph graph.components graph.load solve",
          "solve.sweep: engine graph solve",
          "solve.messages: checkpoint engine graph graph.components graph.load solve solve.sweep",
          "solve.sizes: checkpoint engine graph graph.components graph.load solve",
          "solve.protect: engine graph graph.components graph.load simulate solve solve.threshold",
          "job.request: engine graph read read.detect solve.sizes store",
          "job.measure: engine graph job.request simulate simulate.run solve solve.messages write",
          "job: checkpoint engine engine.memory engine.spark graph graph.components graph.load job.measure job.request read read.detect simulate simulate.run solve solve.messages solve.protect solve.sizes solve.threshold store write write.folder write.report write.table",
          "cli: api engine engine.spark generate job job.request store write write.report");

  @ParameterizedTest
  @FieldSource("ARROWS")
  void aPackageUsesOnlyThoseBelowIt(String arrows) {
    List<String> allowed = List.of(arrows.replace(":", "").split(" ", -1));
    List<JavaClass> own =
        PRODUCT.stream().filter(type -> packageOf(type).equals(allowed.get(0))).toList();
    assertFalse(own.isEmpty());
    List<String> wrong =
        own.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> forbidden(use.getTargetClass().getBaseComponentType(), allowed))
            .map(use -> use.getDescription())
            .toList();
    assertEquals(List.of(), wrong);
  }

  private static String packageOf(JavaClass type) {
    return type.getPackageName().equals(ROOT)
        ? "api"
        : type.getPackageName().substring(ROOT.length() + 1);
  }

  private static boolean forbidden(JavaClass target, List<String> allowed) {
    return target.getName().startsWith(ROOT + ".")
        && !target.getName().startsWith(PercolateException.class.getName())
        && !target.isEquivalentTo(Listener.class)
        && !allowed.contains(packageOf(target));
  }

  @Test
  void everyPackageHasItsArrowsAndItsDescription() {
    for (JavaClass type : PRODUCT) {
      String name = packageOf(type);
      assertTrue(
          name.equals("api") || ARROWS.stream().anyMatch(row -> row.startsWith(name + ":")), name);
      Path folder = Path.of("src/main/java", type.getPackageName().replace('.', '/'));
      assertTrue(Files.exists(folder.resolve("package-info.java")), name);
    }
  }

  @Test
  void noTwoFilesShareAName() {
    Set<String> seen = new HashSet<>();
    for (JavaClass type : PRODUCT) {
      String name = type.getSimpleName();
      assertTrue(!type.isTopLevelClass() || name.equals("package-info") || seen.add(name), name);
    }
  }

  @Test
  void noPredictionUsesTheSimulationThatChecksIt() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + ".solve..")
        .and()
        .resideOutsideOfPackage(ROOT + ".solve.protect")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + ".simulate..")
        .check(PRODUCT);
  }

  @Test
  void nothingUsesTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + ".cli")
        .check(PRODUCT);
  }

  @Test
  void sparkStaysInItsEngineAndTheApi() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ROOT, ROOT + ".engine.spark")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(PRODUCT);
  }

  @Test
  void hadoopStaysInStorageAndColumnarFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".engine.spark")
        .and()
        .haveNameNotMatching(".*\\.(HadoopStorage|OrcColumns|ParquetTable)(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.hadoop..")
        .check(PRODUCT);
  }

  @Test
  void aLocalRunLoadsNeitherSparkNorHadoop(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path edges = Files.writeString(folder.resolve("edges.txt"), "1 2\n2 3\n3 1\n3 4\n4 1\n");
    Path log = folder.resolve("log");
    Process run =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-cp",
                System.getProperty("java.class.path"),
                "dev.percolate.cli.Main",
                "analyze",
                edges.toString(),
                "--nodes",
                "--runs",
                "2",
                "--out",
                folder.resolve("out").toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    assertEquals(0, run.waitFor());
    List<String> loaded = Files.readAllLines(log);
    assertTrue(loaded.stream().anyMatch(line -> line.contains(" dev.percolate.job.Job ")));
    assertEquals(
        List.of(),
        loaded.stream()
            .filter(Pattern.compile("] (org.apache.(spark|hadoop)|scala)\\.").asPredicate())
            .toList());
  }
}
