package io.bcm.formats;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.Loaded;
import io.bcm.problems.io.ProblemFiles;
import io.bcm.problems.io.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files in src/test/resources, which the README there describes. */
final class Fixtures {
  static final Path FOLDER = Path.of("src/test/resources");
  static final double[][] MATRIX = {
    {0, 1.5, 10, 0, 3},
    {1.5, 0, 2, 0, 0},
    {10, 2, 0, -1, 0},
    {0, 0, -1, 0, 2.25},
    {3, 0, 0, 2.25, 0}
  };

  private Fixtures() {}

  static List<String> graphs() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER.resolve("graph"))) {
      return files.map(file -> "graph/" + file.getFileName()).sorted().toList();
    }
  }

  static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(FOLDER.resolve(name));
  }

  static <T> Loaded<T> read(byte[] bytes, Class<T> type, ReadOptions options)
      throws InputException {
    return ProblemFiles.read(new ByteArrayInputStream(bytes), "input", type, options);
  }

  static <T> Loaded<T> read(String text, Class<T> type) throws InputException {
    return read(text.getBytes(StandardCharsets.UTF_8), type, ReadOptions.defaults());
  }

  static double[][] matrixOf(WeightedGraph graph) {
    double[][] entries = new double[graph.size()][graph.size()];
    graph.adjacency().forEachEntry((row, column, weight) -> entries[row][column] = weight);
    return entries;
  }
}
