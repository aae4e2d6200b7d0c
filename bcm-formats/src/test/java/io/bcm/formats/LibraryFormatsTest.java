package io.bcm.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.airlift.compress.zstd.ZstdOutputStream;
import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.ReadOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LibraryFormatsTest {
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();

  static List<String> graphs() throws IOException {
    return Fixtures.graphs();
  }

  private static byte[] zip(String... namesAndTexts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (int k = 0; k < namesAndTexts.length; k += 2) {
        zip.putNextEntry(new ZipEntry(namesAndTexts[k]));
        zip.write(namesAndTexts[k + 1].getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @MethodSource("graphs")
  void everyFormatGivesTheSameGraphWhateverTheFileIsCalled(String name) throws IOException {
    assertThat(
            Fixtures.matrixOf(
                Fixtures.read(Fixtures.bytes(name), WeightedGraph.class, DEFAULTS).problem()))
        .isDeepEqualTo(Fixtures.MATRIX);
  }

  @ParameterizedTest
  @MethodSource("graphs")
  void aFileThatIsCutShortIsRefused(String name) throws IOException {
    byte[] bytes = Fixtures.bytes(name);
    for (int length : new int[] {bytes.length / 2, bytes.length - 10}) {
      assertThatThrownBy(
              () -> Fixtures.read(Arrays.copyOf(bytes, length), WeightedGraph.class, DEFAULTS))
          .as("%d bytes", length)
          .isInstanceOf(InputException.class);
    }
  }

  static Stream<String> all() throws IOException {
    return Stream.concat(graphs().stream(), Stream.of("model.json"));
  }

  @ParameterizedTest
  @MethodSource("all")
  @Tag("long")
  void anyBytesGiveAProblemOrAnInputException(String name) throws IOException {
    Random random = new Random(name.hashCode());
    Class<?> type = name.equals("model.json") ? Qubo.class : WeightedGraph.class;
    byte[] sample = Fixtures.bytes(name);
    int refused = 0;
    for (int round = 0; round < 200; round++) {
      byte[] bytes = sample.clone();
      for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean()
                ? (byte) random.nextInt(256)
                : sample[random.nextInt(bytes.length)];
      }
      try {
        assertThat(Fixtures.read(bytes, type, DEFAULTS).problem()).isInstanceOf(type);
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).startsWith("input").doesNotContain("\n");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void anArchiveIsSearchedForItsOneFileOfData() throws IOException {
    byte[] folder =
        zip(
            "d/README.txt",
            "two words",
            "__MACOSX/d/._e.csv",
            "x y",
            "d/.DS_Store",
            "x y",
            "d/e.csv",
            "a,b,2\nb,c,3");
    assertThat(Fixtures.read(folder, WeightedGraph.class, DEFAULTS).problem().names())
        .containsExactly("a", "b", "c");
    byte[] two = zip("one.txt", "a b", "two.txt", "c d\nd e NA");
    assertThatThrownBy(() -> Fixtures.read(two, WeightedGraph.class, DEFAULTS))
        .hasMessageContaining("ReadOptions.withInstance: 1 for 'one.txt', 2 for 'two.txt'");
    assertThat(Fixtures.read(two, WeightedGraph.class, DEFAULTS.withInstance(1)).problem().names())
        .containsExactly("a", "b");
    assertThatThrownBy(() -> Fixtures.read(two, WeightedGraph.class, DEFAULTS.withInstance(2)))
        .hasMessageStartingWith("input, 'two.txt', line ");
  }

  @Test
  void aChangedByteInAZipArchiveIsNoticed() throws IOException {
    byte[] changed =
        new String(zip("e.txt", "a b 2\nb c 3"), StandardCharsets.ISO_8859_1)
            .replace("b c 3", "b c 4")
            .getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> Fixtures.read(changed, WeightedGraph.class, DEFAULTS))
        .hasMessageContaining("checksum");
  }

  @Test
  @Tag("long")
  void whatAFileUnpacksToIsCapped() throws IOException {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    try (OutputStream out = new ZstdOutputStream(frame)) {
      out.write(("#" + " ".repeat((1 << 22) - 2) + "\n").getBytes(StandardCharsets.UTF_8));
    }
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bomb)) {
      for (int copy = 0; copy < 400; copy++) {
        frame.writeTo(out);
      }
    }
    assertThatThrownBy(
            () ->
                Fixtures.read(bomb.toByteArray(), WeightedGraph.class, DEFAULTS.withFormat("gset")))
        .hasMessageContaining("unpacks to more than the limit");
  }

  @Test
  void severalSheetsOrMatricesMustBeChosenFrom() throws IOException {
    for (String name : List.of("several.xlsx", "several.mat", "several.npz")) {
      byte[] bytes = Fixtures.bytes(name);
      assertThatThrownBy(() -> Fixtures.read(bytes, WeightedGraph.class, DEFAULTS))
          .hasMessageContaining("ReadOptions.withInstance: 1 for 'first', 2 for 'second'");
      assertThat(
              Fixtures.matrixOf(
                  Fixtures.read(bytes, WeightedGraph.class, DEFAULTS.withInstance(2)).problem()))
          .isDeepEqualTo(Fixtures.MATRIX);
    }
  }

  @Test
  void aSheetIsReadWithTheOptionsAndTheRowNumbersOfATable() throws IOException {
    assertThatThrownBy(
            () ->
                Fixtures.read(
                    Fixtures.bytes("several.xlsx"),
                    WeightedGraph.class,
                    DEFAULTS.withInstance(1).withFormat("edges")))
        .hasMessageContaining("'first', line 5: found '#N/A', expected a weight");
    assertThat(
            Fixtures.read(
                    Fixtures.bytes("several.xlsx"),
                    WeightedGraph.class,
                    DEFAULTS.withInstance(1).withColumns("q", "p"))
                .problem()
                .names())
        .containsExactly("#b", "a", "c");
  }

  @Test
  void aDimodModelKeepsItsOffsetItsSpinsAndItsTuples() throws IOException {
    Qubo model = Fixtures.read(Fixtures.bytes("model.json"), Qubo.class, DEFAULTS).problem();
    assertThat(model.names()).containsExactly("a", "(0, 1)", "7");
    assertThat(model.objective(new boolean[] {true, false, true}))
        .isEqualTo(10 + (1 - 2 + 0.5) + (-3 - 4));
    assertThatThrownBy(
            () ->
                Fixtures.read(
                    Fixtures.bytes("model.json"),
                    Qubo.class,
                    DEFAULTS.withDomain(Qubo.Domain.BINARY)))
        .hasMessageContaining("ReadOptions.withDomain");
  }

  @Test
  void formulasThatWereNeverCalculatedAreWarnedOf() throws IOException {
    assertThat(
            Fixtures.read(Fixtures.bytes("uncalculated.xlsx"), WeightedGraph.class, DEFAULTS)
                .warnings())
        .singleElement()
        .asString()
        .contains("never been calculated");
  }

  @Test
  void anAttributeWithinAnotherIsNamedAndCanBeChosen() throws InputException {
    byte[] text =
        "{\"nodes\": [{}, {}], \"edges\": [{\"source\": 1, \"target\": 0, \"data\": {\"weight\": 4}}]}"
            .getBytes(StandardCharsets.UTF_8);
    assertThat(Fixtures.read(text, WeightedGraph.class, DEFAULTS).warnings())
        .singleElement()
        .asString()
        .contains("'data.weight'");
    assertThat(
            Fixtures.read(text, WeightedGraph.class, DEFAULTS.withWeight("data.weight"))
                .problem()
                .adjacency()
                .get(0, 1))
        .isEqualTo(4);
  }

  @Test
  void linksMayGoByPlaceAndWeighByValue() throws InputException {
    WeightedGraph graph =
        Fixtures.read(
                "{\"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}], \"links\": [{\"source\": 1, \"target\": 0, \"value\": 4}]}",
                WeightedGraph.class)
            .problem();
    assertThat(graph.names()).containsExactly("a", "b");
    assertThat(graph.adjacency().get(0, 1)).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"nodes": [{"id": 1}, {"id": 2}], "edges": [{"source": 1, "target": 2, "weight": null}]} | found 'null', expected a weight
          {"nodes": [{"id": 1}], "edges": [{"source": 1, "target": 2}]} | found an edge to '2'
          {"nodes": [{"id": 1}], "adjacency": [[]]} | found no 'links' or 'edges'
          {"nodes": [3], "links": []} | found '3', expected an object, at '/nodes/0'
          {"nodes": [], "links": [], "links": []} | malformed
          {"type": "BinaryQuadraticModel"} | does not hold this kind of problem
          """)
  void badJsonIsRefusedByPlaceAndCause(String text, String message) {
    assertThatThrownBy(() -> Fixtures.read(text, WeightedGraph.class))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
