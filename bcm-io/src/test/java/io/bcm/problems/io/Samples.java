package io.bcm.problems.io;

import io.bcm.api.SdpProblem;
import io.bcm.api.Sense;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.GraphicalModel;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.MaxCut;
import io.bcm.problems.Phases;
import io.bcm.problems.Qubo;
import io.bcm.problems.Synchronization;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.internal.text.Writers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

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
          "graph.graphml",
          "graph.net",
          "graph.dot",
          "graph.gexf");

  static {
    GRAPHS.forEach(name -> TYPES.put(name, WeightedGraph.class));
    TYPES.put("poses.toro", Synchronization.class);
    TYPES.put("field.uai", GraphicalModel.class);
    TYPES.put("costs.wcsp", GraphicalModel.class);
    TYPES.put("phases.mtx", Phases.class);
    TYPES.put("graph.adjlist", WeightedGraph.class);
    List.of("qubo.sparse", "qubo.lp", "qubo.qplib", "qubo.mps", "qubo.opb", "terms.csv")
        .forEach(name -> TYPES.put(name, Qubo.class));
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
    Object posed =
        problem instanceof WeightedGraph graph
            ? MaxCut.of(graph)
            : problem instanceof GraphicalModel model
                ? model.program()
                : problem instanceof Phases phases ? phases.relaxation() : problem;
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

  /** Returns the edges as "a-b:2", each with its ends in order, and sorted. */
  static String edges(WeightedGraph graph) {
    List<String> edges = new ArrayList<>();
    graph
        .adjacency()
        .forEachEntry(
            (row, column, weight) -> {
              String from = graph.names().get(row);
              String to = graph.names().get(column);
              if (from.compareTo(to) < 0) {
                edges.add(from + "-" + to + ":" + Writers.number(weight));
              }
            });
    return edges.stream().sorted().collect(Collectors.joining(" "));
  }

  /** Returns the options that words such as "columns=2,3" stand for. */
  static ReadOptions options(String words) {
    ReadOptions options = ReadOptions.defaults();
    for (String word : words == null ? new String[0] : words.split(" ", -1)) {
      String[] parts = word.split("[=,]", -1);
      options =
          switch (parts[0]) {
            case "columns" -> options.withColumns(parts[1], parts[2]);
            case "weight" -> options.withWeight(parts[1]);
            case "format" -> options.withFormat(parts[1]);
            case "header" -> options.withHeader(Boolean.parseBoolean(parts[1]));
            case "spin" -> options.withDomain(Qubo.Domain.SPIN);
            case "sense" -> options.withSense(Sense.valueOf(parts[1]));
            case "unweighted" -> options.withUnweighted(true);
            default -> throw new IllegalArgumentException(word);
          };
    }
    return options;
  }

  /** Reads a text in which a tilde ends a line, with options as {@link #options} takes them. */
  static <T> Loaded<T> typed(String text, Class<T> type, String options) throws InputException {
    return read(
        "input", text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), type, options(options));
  }
}
