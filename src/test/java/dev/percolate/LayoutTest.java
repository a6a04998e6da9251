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
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which package may use which. */
class LayoutTest {
  private static final String ROOT = "dev.percolate";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @ParameterizedTest
  @CsvSource({
    "store, ''",
    "read, ''",
    "read.io, read store",
    "read.text, read read.io",
    "read.formats, read read.io read.text",
    "read.markup, read read.io read.text",
    "read.columnar, read read.io read.text",
    "read.detect, read read.columnar read.formats read.io read.markup read.text store",
    "write, store",
    "generate, store",
    "graph, read",
    "engine, graph read",
    "graph.load, engine graph",
    "graph.components, engine graph graph.load",
    "solve, checkpoint engine graph graph.components graph.load simulate",
    "simulate, engine graph graph.components graph.load",
    "checkpoint, engine graph store",
    "engine.memory, engine graph read",
    "engine.spark, engine engine.memory graph read store",
    "job, checkpoint engine engine.memory engine.spark graph graph.components graph.load read read.detect simulate solve store write"
  })
  void aPackageUsesOnlyThoseBelowIt(String name, String below) {
    List<String> allowed = List.of((name + " " + below).strip().split(" ", -1));
    List<JavaClass> own = PRODUCT.stream().filter(type -> within(type, name)).toList();
    assertFalse(own.isEmpty());
    List<String> wrong =
        own.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> forbidden(use.getTargetClass().getBaseComponentType(), allowed))
            .map(use -> use.getDescription())
            .toList();
    assertEquals(List.of(), wrong);
  }

  private static boolean within(JavaClass type, String name) {
    // The packages below these are floors of their own. All others count with their parent.
    boolean alone = name.equals("read") || name.equals("graph") || name.equals("engine");
    return alone
        ? type.getPackageName().equals(ROOT + "." + name)
        : type.getName().startsWith(ROOT + "." + name + ".");
  }

  private static boolean forbidden(JavaClass target, List<String> allowed) {
    return target.getName().startsWith(ROOT + ".")
        && !target.getName().startsWith(PercolateException.class.getName())
        && !target.isEquivalentTo(Listener.class)
        && allowed.stream().noneMatch(name -> within(target, name));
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
