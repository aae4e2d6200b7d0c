package io.bcm.problems.io;

import io.bcm.api.SdpProblem;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.MaxCut;
import io.bcm.problems.Qubo;
import io.bcm.problems.Synchronization;
import io.bcm.problems.WeightedGraph;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The files in src/test/resources/samples, and a way to compare what they are read as. */
final class Samples {
  static final Map<String, Class<?>> TYPES =
      new TreeMap<>(
          Map.of(
              "problem.dat-s",
              SdpProblem.class,
              "qubo.txt",
              Qubo.class,
              "qubo.qubo",
              Qubo.class,
              "ising.coo",
              Qubo.class,
              "formula.wcnf",
              Max2Sat.class,
              "poses.g2o",
              Synchronization.class));
  static final List<String> GRAPHS =
      List.of(
          "graph.txt",
          "graph.mtx",
          "graph.graph",
          "graph.col",
          "graph.edges",
          "graph.csv",
          "matrix.csv",
          "graph.gml",
          "graph.graphml");

  static {
    GRAPHS.forEach(name -> TYPES.put(name, WeightedGraph.class));
  }

  private Samples() {}

  static String text(String name) throws IOException {
    return Files.readString(Path.of("src/test/resources/samples", name));
  }

  static <T> Loaded<T> read(String name, byte[] bytes, Class<T> type, ReadOptions options)
      throws InputException {
    return ProblemFiles.read(new ByteArrayInputStream(bytes), name, type, options);
  }

  /** Reads a text in which a slash ends a line. */
  static <T> Loaded<T> read(String name, String text, Class<T> type, ReadOptions options)
      throws InputException {
    return read(name, text.replace('/', '\n').getBytes(StandardCharsets.UTF_8), type, options);
  }

  /** Returns the names and every entry of the relaxation. */
  static String describe(Object problem) {
    Object posed = problem instanceof WeightedGraph graph ? MaxCut.of(graph) : problem;
    SdpProblem sdp =
        posed instanceof BinaryProblem binary
            ? binary.relaxation()
            : posed instanceof Synchronization poses ? poses.relaxation() : (SdpProblem) posed;
    StringBuilder text =
        new StringBuilder(posed instanceof BinaryProblem binary ? binary.names().toString() : "");
    sdp.cost()
        .forEachEntry(
            (row, column, value) ->
                text.append(' ')
                    .append(row)
                    .append(',')
                    .append(column)
                    .append('=')
                    .append(value * sdp.diagonal(row)));
    return text.toString();
  }
}
