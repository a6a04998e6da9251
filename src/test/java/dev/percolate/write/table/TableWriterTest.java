package dev.percolate.write.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.percolate.write.table.Column.Type;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableWriterTest {
  private static final List<Column> COLUMNS =
      List.of(
          new Column("id", Type.TEXT, false),
          new Column("x", Type.NUMBER, false),
          new Column("n", Type.INTEGER, false),
          new Column("ok", Type.FLAG, false));

  @TempDir Path scratch;

  private String write(String name, boolean rawIds, TableWriter.Rows rows) throws IOException {
    TableStyle style = new TableStyle(name.endsWith("parquet"), rawIds, Set.of());
    try (OutputStream out = Files.newOutputStream(scratch.resolve(name))) {
      TableWriter.write(out, COLUMNS, style, rows);
    }
    return style.parquet() ? "" : Files.readString(scratch.resolve(name));
  }

  private static void writeOddRows(TableWriter table) throws IOException {
    table.text("007").number(0.1).integer(Long.MIN_VALUE).flag(true).endRow();
    table.text("=1+1").number(Double.POSITIVE_INFINITY).integer(0).flag(false).endRow();
    table.text(null).number(Double.NaN).integer(1).flag(true).endRow();
    table.text(" é\"").number(-0.0).integer(2).flag(true).endRow();
    table.text("-5").number(2e23).integer(3).flag(true).endRow();
  }

  @Test
  void csvHasTheStatedForm() throws IOException {
    String wanted =
        "id,x,n,ok\n007,0.1,-9223372036854775808,true\n'=1+1,Inf,0,false\n,,1,true\n"
            + "\" é\"\"\",0.0,2,true\n-5,2.0E23,3,true\n";
    assertEquals(wanted, write("guarded.csv", false, TableWriterTest::writeOddRows));
    assertEquals(wanted.replace("'", ""), write("raw.csv", true, TableWriterTest::writeOddRows));
  }

  @Test
  void parquetIsExact() throws IOException {
    write("part.parquet", false, TableWriterTest::writeOddRows);
    List<String> rows = new ArrayList<>();
    try (ParquetReader<Group> reader =
        ParquetReader.builder(
                new GroupReadSupport(), new org.apache.hadoop.fs.Path(scratch + "/part.parquet"))
            .build()) {
      for (Group row = reader.read(); row != null; row = reader.read()) {
        rows.add(row.toString().strip().replace('\n', '|'));
      }
    }
    assertEquals(
        List.of(
            "id: 007|x: 0.1|n: -9223372036854775808|ok: true",
            "id: =1+1|x: Infinity|n: 0|ok: false",
            "n: 1|ok: true",
            "id:  é\"|x: 0.0|n: 2|ok: true",
            "id: -5|x: " + 2e23 + "|n: 3|ok: true"),
        rows);
  }

  @Test
  void randomRowsReadBackExactly() throws IOException {
    Random random = new Random(1);
    String[] pieces = {"a", "7", ",", "\"", "\n", "\r", " ", "'", "=", "-", "#", "é", "😀", ";"};
    List<List<Object>> written = new ArrayList<>();
    write(
        "t.csv",
        false,
        table -> {
          for (int row = 0; row < 20_000; row++) {
            StringBuilder id = new StringBuilder();
            random
                .ints(row == 9 ? 300_000 : row % 6, 0, pieces.length)
                .forEach(i -> id.append(pieces[i]));
            double x =
                row % 5 < 2 ? 0.25 : Math.scalb(random.nextGaussian(), random.nextInt(-999, 999));
            long n = random.nextLong();
            table.text(id.toString()).number(x).integer(n).flag(true).endRow();
            written.add(List.of(id.toString(), x, n));
          }
        });
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(scratch.resolve("t.csv"))) {
      List<List<Object>> read =
          reader.stream()
              .skip(1)
              .map(
                  row ->
                      List.<Object>of(
                          FormulaGuard.undo(row.getField(0)),
                          Double.parseDouble(row.getField(1)),
                          Long.parseLong(row.getField(2))))
              .toList();
      assertEquals(written, read);
    }
  }

  @Property(seed = "1")
  void theFormulaGuardCanBeUndoneAndLeavesNoFormula(
      @ForAll @StringLength(max = 4) @Chars({'\'', '=', '+', '-', '@', '\t', '1', '.', 'e'})
          String name) {
    String cell = FormulaGuard.apply(name);
    assertEquals(name, FormulaGuard.undo(cell));
    if (!cell.isEmpty() && "=+-@\t".indexOf(cell.charAt(0)) >= 0) {
      assertFalse(Double.isNaN(Double.parseDouble(cell)));
    }
  }

  @Test
  void aValueCannotLandInTheWrongColumn() {
    List<TableWriter.Rows> wrong =
        List.of(
            table -> table.number(1), table -> table.text("a").endRow(), table -> table.text("a"));
    for (TableWriter.Rows rows : wrong) {
      assertThrows(IllegalStateException.class, () -> write("t.csv", false, rows));
    }
  }

  private static String nodes(TableWriter.Rows rows, Column... extras) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    TableWriter.write(
        out, ResultTable.NODES.columns(), new TableStyle(false, false, Set.of(extras)), rows);
    return out.toString(UTF_8).replace(ResultTable.NODES.header(), "…");
  }

  @Test
  void anOptionalColumnIsWrittenOnlyIfTheRunHasIt() throws IOException {
    TableWriter.Rows all =
        out -> out.text("a").number(1).number(2).number(3).text("A").number(4).endRow();
    TableWriter.Rows few = out -> out.text("a").number(1).number(2).number(3).endRow();
    assertEquals("…\na,1.0,2.0,3.0\n", nodes(all));
    assertEquals(nodes(all), nodes(few));
    assertEquals("…,outbreak_probability\na,1.0,2.0,3.0,4.0\n", nodes(all, Column.OUTBREAK));
    assertEquals(
        "…,label,outbreak_probability\na,1.0,2.0,3.0,A,4.0\n",
        nodes(all, Column.OUTBREAK, Column.LABEL));
    assertThrows(IllegalStateException.class, () -> nodes(few, Column.LABEL));
  }
}
