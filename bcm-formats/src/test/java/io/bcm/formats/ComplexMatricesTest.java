package io.bcm.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.SdpProblem;
import io.bcm.problems.Phases;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.Loaded;
import io.bcm.problems.io.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One Hermitian matrix, as NumPy and SciPy write it in every way. */
class ComplexMatricesTest {
  static List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(Fixtures.FOLDER.resolve("complex"))) {
      return files.map(file -> "complex/" + file.getFileName()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyLayoutGivesTheSameForm(String name) throws IOException {
    Loaded<Phases> loaded =
        Fixtures.read(Fixtures.bytes(name), Phases.class, ReadOptions.defaults());
    assertThat(loaded.warnings()).isEmpty();
    assertThat(loaded.problem().objective(new double[] {0, 0.3, 1.4}))
        .isCloseTo(
            2.5 + 2 * (Math.cos(0.3) - 2.25 * Math.sin(0.3)) + 8 * Math.sin(1.1), within(1e-13));
    assertThat(
            Fixtures.read(Fixtures.bytes(name), SdpProblem.class, ReadOptions.defaults())
                .problem()
                .size())
        .isEqualTo(6);
    assertThatThrownBy(
            () -> Fixtures.read(Fixtures.bytes(name), WeightedGraph.class, ReadOptions.defaults()))
        .hasMessageContaining("is complex");
  }
}
