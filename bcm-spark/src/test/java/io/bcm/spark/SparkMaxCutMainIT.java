package io.bcm.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkMaxCutMainIT extends LocalSession {
  private String submit(String name, String text, int code, String... options) throws IOException {
    return submit(Files.writeString(folder.resolve(name), text), code, options);
  }

  private String submit(Path input, int code, String... options) throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(printed, true, UTF_8);
    List<String> arguments =
        new ArrayList<>(List.of(input.toString(), folder.resolve("out").toString()));
    arguments.addAll(List.of(options));
    assertThat(SparkMaxCutMain.run(session, arguments, out, out))
        .as(() -> printed.toString(UTF_8))
        .isEqualTo(code);
    return printed.toString(UTF_8);
  }

  @Test
  void itReadsCsvAndKeepsEarlierOutput() throws IOException {
    assertThat(
            submit("edges.csv", "\ufeffSrc,dst\r\n1,2\r\n2, 3\r\n3,1\r\n", 0, "--partitions", "5"))
        .contains("\"certified\"", "\"objective\": 2.0")
        .doesNotContain("warning");
    assertThat(session.read().parquet(folder.resolve("out/sides").toString()).count()).isEqualTo(3);
    assertThat(submit("edges.csv", "src,dst\n1,2\n", 2)).contains("exists already");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# a triangle\n1 2 1.5\n2  3 1\n\n3 1 1\n",
        "\ufeff1\t2\t1.5\r\n2\t3\t1\r\n3\t1\t1",
        "weight;dst;src\n1.5;a b;c\n1;c;d\n1;d;a b\n"
      })
  void itReadsText(String text) throws IOException {
    assertThat(submit("edges.txt", text, 0)).contains("\"objective\": 2.5");
  }

  @Test
  void itReadsParquetUnderAnyName() throws IOException {
    session.sql("select 4 as src, 4 as dst").write().parquet(folder.resolve("edges").toString());
    assertThat(submit(folder.resolve("edges"), 0)).contains("\"bound\": 0.0");
  }

  @Test
  void parquetIsKnownByItsContent() throws IOException {
    Path file = folder.resolve("edges.csv.parquet");
    session.sql("select 4 as src, 5 as dst").write().parquet(file.toString());
    assertThat(submit(file, 0)).contains("\"objective\": 1.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parts.csv", "parts"})
  void filesWhoseHeadersDifferAreRefused(String name) throws IOException {
    Path parts = Files.createDirectory(folder.resolve(name));
    Files.writeString(parts.resolve("a.csv"), "src,dst,weight\n1,2,3\n");
    Files.writeString(parts.resolve("b.csv"), "weight,src,dst\n7,2,3\n");
    assertThat(submit(parts, 2)).contains("headers differ");
  }

  @Test
  void noFieldIsDroppedInSilence() throws IOException {
    assertThat(submit("a.csv", "src,dst,weight\n2,3,1\n1,2,0,5\n", 2))
        .contains("a.csv", "'1,2,0,5'");
    assertThat(submit("b.csv", "src,dst,cost\n1,2,5\n", 0)).contains("warning", "cost");
  }

  @Test
  void itWarnsOfEdgesListedBothWays() throws IOException {
    assertThat(submit("edges.txt", "1 2\n2 1\n", 0)).contains("warning", "both directions");
  }

  @Test
  void twoSpellingsOfANumberAreTwoVertices() throws IOException {
    assertThat(submit("edges.csv", "src,dst\n007,7\n7,8\n8,9\n9,007\n", 0))
        .contains("\"objective\": 4.0");
  }

  @Test
  void paddedNumbersAreStillNumbers() throws IOException {
    submit("edges.csv", "src,dst\n007,008\n", 0);
    assertThat(session.read().parquet(folder.resolve("out/sides").toString()).collectAsList())
        .extracting(row -> row.getLong(0))
        .containsExactlyInAnyOrder(7L, 8L);
  }

  @Test
  void aHeavyLoopHidesNoEdge() throws IOException {
    assertThat(submit("edges.txt", "1 1 1e280\n1 2 1e-60\n", 0)).contains("\"objective\": 1.0E-60");
  }

  @Test
  void itRefusesBadInput() throws IOException {
    assertThat(submit("a.csv", "src,dst,weight\n1,2,NaN\n2,3,x\n", 2))
        .contains("2 edges have a null");
    assertThat(submit("b.csv", "from,to\n1,2\n", 2)).contains("expected a column 'src'");
    assertThat(submit("c.txt", "from to\n1 2\n", 2)).contains("expected a header");
    assertThat(submit("d.txt", "1 2\n2 3 4\n", 2)).contains("1 edges have a null");
    assertThat(submit("e.txt", "1 2\n", 2, "--format", "parquet")).contains("could not be read");
    assertThat(submit("f.txt", "", 2)).contains("empty");
    assertThat(submit(folder.resolve("missing"), 2)).contains("does not exist");
  }
}
