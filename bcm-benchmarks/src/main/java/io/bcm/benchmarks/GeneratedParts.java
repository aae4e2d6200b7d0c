package io.bcm.benchmarks;

import io.bcm.api.internal.Require;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.ProblemFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The comparisons on generated instances: from a tiny file to ten million vertices. */
final class GeneratedParts {
  private static final double NEVER = 3600;

  /** Saves a matrix whose symmetric part is the paper's, and times its product at rank 72. */
  private static final String MATRIX_AND_PRODUCT =
      """
      import statistics, sys, timeit, numpy
      n, random = int(sys.argv[1]), numpy.random.default_rng(int(sys.argv[2]))
      a, x = random.normal(0, 2 / n, (n, n)), random.normal(size=(n, 72))
      numpy.fill_diagonal(a, 0)
      print("seconds", statistics.median(timeit.repeat(lambda: a @ x, number=1, repeat=7)))
      numpy.save(sys.argv[3], a)
      """;

  private static final String LOADTXT =
      """
      import statistics, sys, timeit, numpy
      print("seconds", statistics.median(timeit.repeat(lambda: numpy.loadtxt(sys.argv[1]), number=1, repeat=3)))
      """;

  private final String python;
  private final Path scratch;

  GeneratedParts(String python, Path scratch) {
    this.python = python;
    this.scratch = scratch;
  }

  void dense() throws IOException, InterruptedException {
    Stats.table(
        "The paper's dense matrix to a gap of 1e-4",
        "n",
        "Seed",
        "Status",
        "Rank",
        "Epochs",
        "Solve s",
        "Product s",
        "Products",
        "MB");
    Path file = scratch.resolve("matrix.npy");
    for (int[] orderAndSeed : new int[][] {{10_000, 1}, {10_000, 2}, {10_000, 3}, {20_000, 1}}) {
      int order = orderAndSeed[0];
      int seed = orderAndSeed[1];
      double product =
          Timed.run(scratch, NEVER, Map.of(), python, "-c", MATRIX_AND_PRODUCT, order, seed, file)
              .number("seconds");
      Timed run = bcm("", "solve", file, "--gap", "1e-4", "--json", "--quiet");
      double seconds = run.number("\"solve_seconds\":");
      Stats.row(
          order,
          seed,
          run.status(),
          (long) run.number("\"rank\":"),
          (long) run.number("\"epochs\":"),
          seconds,
          product,
          seconds / product,
          run.megabytes());
    }
  }

  /** Solves a graph, after one of a tenth of its size. */
  void scale(String kind, int largest, String javaOptions)
      throws IOException, InterruptedException {
    Stats.table(
        "To a gap of 1e-4, whole process " + javaOptions,
        "Graph",
        "Vertices",
        "Status",
        "Rank",
        "Epochs",
        "Seconds",
        "MB",
        "Time ratio",
        "Memory ratio");
    Path file = scratch.resolve("graph.txt");
    Timed tenth = null;
    for (int vertices : new int[] {largest / 10, largest}) {
      bcm("", "generate", kind, vertices, "--output", file);
      Timed run = bcm(javaOptions, "maxcut", file, "--gap", "1e-4", "--json", "--quiet");
      Stats.row(
          kind,
          (long) run.number("\"size\":"),
          run.status(),
          (long) run.number("\"rank\":"),
          (long) run.number("\"epochs\":"),
          run.seconds(),
          run.megabytes(),
          tenth == null ? Double.NaN : run.seconds() / tenth.seconds(),
          tenth == null ? Double.NaN : run.megabytes() / tenth.megabytes());
      tenth = run;
    }
  }

  void coldStart() throws IOException, InterruptedException {
    Stats.table("Max-Cut of a torus of nine vertices, whole process", "Seconds", "MB");
    Path file = scratch.resolve("graph.txt");
    bcm("", "generate", "torus", 9, "--output", file);
    List<Timed> runs = new ArrayList<>();
    for (int repeat = 0; repeat < 15; repeat++) {
      runs.add(bcm("", "maxcut", file));
    }
    Stats.row(Timed.median(runs).seconds(), Timed.median(runs).megabytes());
  }

  private Timed bcm(String javaOptions, Object... arguments)
      throws IOException, InterruptedException {
    Object[] command =
        Stream.concat(Stream.of(Comparison.launcher()), Arrays.stream(arguments)).toArray();
    return Timed.run(scratch, NEVER, Map.of("BCM_JAVA_OPTS", javaOptions), command);
  }

  void reading() throws IOException, InterruptedException {
    Stats.table(
        "Reading an edge list",
        "MB",
        "Edges",
        "BCM, to a graph, s",
        "numpy.loadtxt s",
        "BCM's time over NumPy's");
    Path file = scratch.resolve("graph.edges");
    SplittableRandom random = new SplittableRandom(1);
    int edges = 7_260_000;
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int edge = 0; edge < edges; edge++) {
        out.write(random.nextInt(1_000_000) + "\t" + random.nextInt(1_000_000) + "\n");
      }
    }
    List<Double> times = new ArrayList<>();
    for (int repeat = 0; repeat < 5; repeat++) {
      long began = System.nanoTime();
      Require.that(
          ProblemFiles.read(file, WeightedGraph.class).edgeCount() > 0.99 * edges,
          "edges were lost");
      times.add((System.nanoTime() - began) / 1e9);
    }
    double numpy =
        Timed.run(scratch, NEVER, Map.of(), python, "-c", LOADTXT, file).number("seconds");
    Stats.row(
        Files.size(file) / 1e6, edges, Stats.median(times), numpy, Stats.median(times) / numpy);
  }
}
