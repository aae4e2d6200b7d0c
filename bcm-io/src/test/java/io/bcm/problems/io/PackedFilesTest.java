package io.bcm.problems.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bcm.problems.WeightedGraph;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Binary files, without the module that has the libraries for them. */
class PackedFilesTest {
  @ParameterizedTest
  @CsvSource({
    "fd377a585a0000,'xz data, which needs the library bcm-formats'",
    "504b0304,a zip archive",
    "504152311500,cannot read a Parquet file",
    "800495,cannot read a Python pickle",
    "894844460d0a,cannot read an HDF5 file",
    "d0cf11e0,such as xls",
    "1f8b08,gzip data that is damaged",
    "0102000304050a06,a binary format"
  })
  void areNamed(String bytes, String message) {
    assertThatThrownBy(
            () ->
                Samples.read(
                    "f",
                    HexFormat.of().parseHex(bytes),
                    WeightedGraph.class,
                    ReadOptions.defaults()))
        .hasMessageContaining(message);
  }

  @Test
  void layersOfPackingAreLimited() throws IOException {
    byte[] bytes = "a b".getBytes(StandardCharsets.UTF_8);
    for (int layer = 0; layer < 5; layer++) {
      assertThat(
              Samples.read("f", bytes, WeightedGraph.class, ReadOptions.defaults())
                  .problem()
                  .size())
          .isEqualTo(2);
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream out = new GZIPOutputStream(packed)) {
        out.write(bytes);
      }
      bytes = packed.toByteArray();
    }
    byte[] tooDeep = bytes;
    assertThatThrownBy(
            () -> Samples.read("f", tooDeep, WeightedGraph.class, ReadOptions.defaults()))
        .hasMessageContaining("more layers than the limit");
  }
}
